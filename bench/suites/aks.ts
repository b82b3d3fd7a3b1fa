import { aks, aksParameters, nextPrime } from "primekit";
import type { Comparison } from "../harness/comparison.js";
import { gmp, programPeer, timeGmp } from "../harness/peers.js";
import { timeCall, timeProgram } from "../harness/timing.js";

const perl = ["perl", "-MMath::Prime::Util::GMP=is_aks_prime", "-e"];
const mpu = programPeer("Math::Prime::Util::GMP", "apt install libmath-prime-util-gmp-perl", [
  ...perl,
  "print $Math::Prime::Util::GMP::VERSION",
]);

/** Every congruence costs the same, so the baseline may run one in `share` and be scaled up. */
function aks2004(e: bigint, share: number): Comparison {
  return {
    id: `aks/2004-${e}`,
    job: `AKS 2004, nextPrime(2^${e})${share > 1 ? `; GMP scaled from 1/${share} of the congruences` : ""}`,
    peer: gmp,
    target: e === 60n ? 12 : 6,
    ours: () => timeCall(() => aks(nextPrime(2n ** e)).prime),
    theirs() {
      const n = nextPrime(2n ** e);
      const { r, congruences } = aksParameters(n);
      const count = Math.ceil(congruences / share);
      const timing = timeGmp("aks", [n, r, count]);
      return { ...timing, seconds: (timing.seconds * congruences) / count };
    },
  };
}

export const comparisons: Comparison[] = [
  aks2004(40n, 5),
  aks2004(60n, 50),
  {
    id: "aks/bernstein",
    job: "AKS Bernstein, nextPrime(2^100)",
    peer: mpu,
    target: 3,
    ours: () => timeCall(() => Number(aks(nextPrime(2n ** 100n), { variant: "bernstein" }).prime)),
    theirs: () => timeProgram([...perl, `print is_aks_prime("${nextPrime(2n ** 100n)}")`], "", String),
  },
];
