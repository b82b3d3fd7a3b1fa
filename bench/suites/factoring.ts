import { findFactor, nextPrime } from "primekit";
import { type Random, seededRandom } from "#internal/runtime/random.js";
import type { Comparison, Timing } from "../harness/comparison.js";
import { programPeer } from "../harness/peers.js";
import { cliPath, timeCall, timeProgram } from "../harness/timing.js";

const gnuFactor = programPeer("GNU factor", "apt install coreutils", ["factor", "--version"]);
const gmpEcm = programPeer("GMP-ECM", "apt install gmp-ecm", ["sh", "-c", "echo 15 | ecm 1; command -v ecm"]);
const node = programPeer("node -e 0", "Node.js", [process.execPath, "--version"]);

const ofBits = (random: Random, bits: number): bigint => random.bits(bits) | (1n << BigInt(bits - 1));

function randomLines(count: number, bits: number): (seed: bigint) => string {
  return (seed) => {
    const random = seededRandom(seed);
    return Array.from({ length: count }, () => `${ofBits(random, bits)}\n`).join("");
  };
}

const sequence = (count: number) => (): string =>
  Array.from({ length: count }, (_, i) => `${i + 1}\n`).join("");

function stream(
  id: string,
  job: string,
  input: (seed: bigint) => string,
  rest: Partial<Comparison>,
): Comparison {
  return {
    id: `factor-${id}`,
    job: `factor, standard input to standard output: ${job}`,
    peer: gnuFactor,
    ours: (seed) => timeProgram([process.execPath, cliPath, "factor"], input(seed)),
    theirs: (seed) => timeProgram(["factor"], input(seed)),
    ...rest,
  };
}

/** An 80-digit product of two primes that no curve here will find. */
function hardModulus(seed: bigint): bigint {
  const random = seededRandom(seed);
  return nextPrime(ofBits(random, 133)) * nextPrime(ofBits(random, 133));
}

// The two programs' second stages differ, so each is timed on a few curves and scaled to the curves that it
// expects to need for a 35-digit factor. The counts are those that `ecm -v` prints, for its own default B2
// and for `-param 0` with ours.
const B1 = 250_000;
const TIMED_CURVES = 8;
const EXPECTED_CURVES = { ours: 7591, gmpEcm: 6022 };

const scaledTo = (curves: number, timing: Timing): Timing => ({
  ...timing,
  seconds: (timing.seconds * curves) / TIMED_CURVES,
});

export const comparisons: Comparison[] = [
  stream("50-bit", "10^6 random 50-bit numbers", randomLines(1e6, 50), { target: 12 }),
  stream("64-bit", "10^5 random 64-bit numbers", randomLines(1e5, 64), { target: 6 }),
  stream("seq", "1 to 10^7", sequence(1e7), { target: 1 }),
  {
    id: "factor-start",
    job: "primekit factor 12, from start to exit",
    peer: node,
    ours: () => timeProgram([process.execPath, cliPath, "factor", "12"], "", () => ""),
    theirs: () => timeProgram([process.execPath, "-e", "0"], "", () => ""),
  },
  {
    id: "ecm-80",
    job: "ECM at B1 = 250000 on 80 digits, per expected 35-digit factor",
    peer: gmpEcm,
    target: 3,
    ours(seed) {
      const n = hardModulus(seed);
      const run = () => findFactor(n, { method: "ecm", b1: B1, curves: TIMED_CURVES });
      return scaledTo(
        EXPECTED_CURVES.ours,
        timeCall(run, (factor) => String(factor ?? n)),
      );
    },
    theirs(seed) {
      const command = ["ecm", "-q", "-c", String(TIMED_CURVES), String(B1)];
      const timing = timeProgram(command, `${hardModulus(seed)}\n`, (output) => String(output).trim());
      return scaledTo(EXPECTED_CURVES.gmpEcm, timing);
    },
  },
];
