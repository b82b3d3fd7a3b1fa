import { writeFileSync } from "node:fs";
import type { Command } from "commander";
import { NFS_FILE_FORMATS } from "../../nfs/format.js";
import {
  formatNfsPolynomial,
  type NfsFileFormat,
  type SelectPolynomialOptions,
  selectPolynomial,
} from "../../nfs/index.js";
import { Option } from "../commander.js";
import { addLongCommand, type JobFlags, jobOptions, wholeNumber } from "../options.js";
import { fail, printJson, warn, write } from "../output.js";

interface Flags
  extends JobFlags,
    Pick<SelectPolynomialOptions, "cofactorOf" | "method" | "degree" | "searchSize"> {
  format: NfsFileFormat;
  out?: string;
}

function run(n: string, flags: Flags): void {
  const { cofactorOf, method, degree, searchSize } = flags;
  const polynomial = selectPolynomial(n, { ...jobOptions(flags), cofactorOf, method, degree, searchSize });
  if (polynomial === undefined) {
    const wanted = `${method === "special" ? "special form with an " : ""}irreducible polynomial`;
    fail(`poly: found no ${wanted}${degree === undefined ? "" : ` of degree ${degree}`}`);
    return;
  }
  const text = formatNfsPolynomial(polynomial, flags.format);
  if (flags.out !== undefined) writeFileSync(flags.out, text);
  if (flags.json) printJson(polynomial);
  else if (flags.out === undefined) write(text);
  // An msieve file has no place for a comment.
  if (!flags.json && (flags.out !== undefined || flags.format === "msieve")) {
    const { form, f, difficulty, skew } = polynomial;
    warn(`${form}, degree ${f.length - 1}, difficulty ${difficulty.toFixed(1)}, skew ${skew.toPrecision(4)}`);
  }
}

export function register(program: Command): void {
  addLongCommand(program, "poly <n>", "select polynomials for the number field sieve", [
    "poly 2^1039-1",
    "poly 'fib(1337)/fib(191)' --format msieve --out msieve.fb",
    "poly '(3*2^502+1)/7' --degree 5",
  ])
    .option("--cofactor-of <expression>", "a special number that N divides")
    .addOption(
      new Option("--method <name>", "which pairs to consider").choices(["auto", "special", "base-m"]),
    )
    .option("--degree <d>", "the degree of the algebraic side, 2 to 8", wholeNumber("--degree"))
    .option(
      "--search-size <count>",
      "leading coefficients for base-m to try (default: 20000)",
      wholeNumber("--search-size"),
    )
    .addOption(
      new Option("--format <name>", "the program that will read it")
        .choices(NFS_FILE_FORMATS)
        .default("cado"),
    )
    .option("--out <file>", "write the polynomials to this file")
    .action(run);
}
