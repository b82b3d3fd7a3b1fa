import { accessSync, constants, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Command } from "commander";
import { toChoice } from "../../runtime/arguments.js";
import { htmlReport } from "../../tables/html.js";
import { TABLE_NAMES } from "../../tables/jobs.js";
import { runTables } from "../../tables/run.js";
import { TEXT_FORMATS } from "../../tables/text.js";
import { Option } from "../commander.js";
import { addLongCommand, type JobFlags, jobOptions } from "../options.js";
import { print, warn } from "../output.js";

interface Flags extends JobFlags {
  full?: boolean;
  estimatePlain?: boolean;
  checkpoint?: string;
  format: keyof typeof TEXT_FORMATS;
  html?: string;
}

const DEFAULT_CHECKPOINT = "primekit-tables.checkpoint";

export function register(program: Command): void {
  const examples = [
    "tables",
    "tables pepin --format markdown",
    "tables --full --estimate-plain --html report.html",
  ];
  addLongCommand(
    program,
    "tables [names...]",
    `rerun the published timing tables: ${TABLE_NAMES.join(", ")}`,
    examples,
  )
    .option("--full", "run every row to its end instead of estimating the long ones")
    .option("--estimate-plain", "with --full, still estimate plain GMP's long rows")
    .option("--checkpoint <file>", `keep finished cells here (default with --full: ${DEFAULT_CHECKPOINT})`)
    .addOption(
      new Option("--format <name>", "how to print").choices(Object.keys(TEXT_FORMATS)).default("table"),
    )
    .option("--html <file>", "also write a report with charts")
    .action(async (names: string[], flags: Flags) => {
      const named = names.map((name) => toChoice("tables", "a table's name", name, TABLE_NAMES));
      const checkpoint = flags.checkpoint ?? (flags.full ? DEFAULT_CHECKPOINT : undefined);
      if (flags.html !== undefined) accessSync(dirname(flags.html), constants.W_OK);
      if (flags.full) warn(`finished cells are kept in ${checkpoint}; delete it to measure afresh`);
      const tables = named.length > 0 ? named : TABLE_NAMES;
      const run = await runTables({ ...flags, ...jobOptions(flags), checkpoint, tables });
      print(TEXT_FORMATS[flags.json ? "json" : flags.format](run));
      if (flags.html !== undefined) writeFileSync(flags.html, htmlReport(run, program.version() ?? ""));
    });
}
