import type { Command } from "commander";
import { evaluate } from "../../input/expression/index.js";
import type { PrimalityOptions } from "../../primality/result.js";
import { PRIMALITY_METHODS, testPrimality } from "../../primality/test-primality.js";
import { describe, messageOf } from "../../runtime/errors.js";
import { runJob } from "../../runtime/job.js";
import { Option } from "../commander.js";
import { formatJson, formatLine } from "../isprime/format.js";
import { standardInputWords } from "../isprime/tokens.js";
import { addLongCommand, type JobFlags, jobOptions, wholeNumber } from "../options.js";
import { fail, write } from "../output.js";

type MethodFlags = Pick<
  PrimalityOptions,
  "method" | "bases" | "rounds" | "factors" | "base" | "residue" | "seed"
>;

interface Flags extends JobFlags, MethodFlags {
  verbose?: boolean;
}

const QUICK_TOKEN = /^\d{1,40}$/;

const number = (text: string): bigint => evaluate(text);

/** Splits at the commas that are not inside a function's brackets. */
const numbers = (text: string): bigint[] => text.split(/,(?![^(]*\))/).map(number);

/** Answers tokens in order. A token's failure does not end the run. Quick answers share one write. */
function answerAll(tokens: string[], flags: Flags, parameters: MethodFlags): void {
  let lines = "";
  const flush = (): void => {
    if (lines !== "") write(lines);
    lines = "";
  };
  const answer = (token: string): void => {
    const n = evaluate(token);
    const result = testPrimality(n, parameters);
    lines += `${flags.json ? formatJson(n, result) : formatLine(n, result, flags.verbose === true)}\n`;
  };
  for (const token of tokens) {
    const isQuick = flags.method === "auto" && QUICK_TOKEN.test(token);
    if (!isQuick) flush();
    try {
      runJob("isprime", isQuick ? undefined : jobOptions(flags), () => answer(token));
    } catch (error) {
      flush();
      fail(`isprime: ${describe(token)}: ${messageOf(error).replace(/^\w+: /, "")}`);
    }
  }
  flush();
}

async function run(operands: string[], flags: Flags): Promise<void> {
  const { method, bases, rounds, factors, base, residue, seed, threads } = flags;
  const parameters = { method, bases, rounds, factors, base, residue, seed };
  testPrimality(1, { ...parameters, threads }); // so that a stray parameter is reported once, before any work
  if (operands.length > 0) return answerAll(operands, flags, parameters);
  for await (const words of standardInputWords("isprime")) answerAll(words, flags, parameters);
}

export function register(program: Command): void {
  addLongCommand(program, "isprime [n...]", "test each number, or those on standard input, for primality", [
    "isprime 97 2^127-1 10^99+289",
    "isprime 561 --method miller-rabin --bases 2,3 --verbose",
    "isprime 27!+1 --method pocklington",
    "isprime 2^2048+1 --method suyama --factors 319489,974849",
  ])
    .addOption(new Option("--method <name>", "the test to run").choices(PRIMALITY_METHODS).default("auto"))
    .option("-v, --verbose", "show the method, and the witness or factor")
    .option("--bases <list>", "fermat, solovay-strassen, miller-rabin: the bases to try", numbers)
    .option(
      "--rounds <count>",
      "the same three: how many random bases (default: 32)",
      wholeNumber("--rounds"),
    )
    .option("--seed <n>", "fix the random bases", number)
    .option("--factors <list>", "lucas, pocklington, bls: primes of N−1; suyama: factors of N", numbers)
    .option("--base <n>", "suyama: the base (default: 3)", number)
    .option("--residue <n>", "suyama: base^N mod N, from an earlier run", number)
    .action(run);
}
