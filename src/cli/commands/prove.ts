import type { Command } from "commander";
import { evaluate } from "../../input/expression/index.js";
import { CERTIFICATE_FORMATS, type CertificateFormat } from "../../proofs/certificate.js";
import { formatCertificate } from "../../proofs/format.js";
import { PROOF_METHODS, type ProofMethod, provePrime } from "../../proofs/prove.js";
import { domainError } from "../../runtime/errors.js";
import { runJob } from "../../runtime/job.js";
import { Option } from "../commander.js";
import { addLongCommand, type JobFlags, jobOptions, wholeNumber } from "../options.js";
import { fail, printJson, write } from "../output.js";

interface Flags extends JobFlags {
  format: CertificateFormat;
  method: ProofMethod;
  seed?: number;
}

function prove(expression: string, { format, method, seed, json }: Flags): void {
  if (json && format !== "json") throw domainError("--json", "goes only with --format json", format);
  const n = evaluate(expression);
  const certificate = provePrime(n, { format, method, seed });
  if (certificate === undefined) {
    if (json) printJson({ n, prime: false });
    fail(`${expression} is ${n < 2n ? "not prime" : "composite"}`);
  } else if (json) {
    printJson(JSON.parse(formatCertificate(certificate)));
  } else {
    write(formatCertificate(certificate, format));
  }
}

export function register(program: Command): void {
  addLongCommand(program, "prove <n>", "prove a number prime and print the certificate", [
    "prove 10^99+289 > proof.json",
    "prove 2^521-1 --format primo",
    "prove 1000003 --method pratt",
  ])
    .addOption(new Option("--format <name>", "how to write it").choices(CERTIFICATE_FORMATS).default("json"))
    .addOption(new Option("--method <name>", "how to prove it").choices(PROOF_METHODS).default("auto"))
    .option("--seed <n>", "fix the random curves of goldwasser-kilian", wholeNumber("--seed"))
    .action((expression: string, flags: Flags) =>
      runJob("prove", jobOptions(flags), () => prove(expression, flags)),
    );
}
