import type { Command } from "commander";
import { evaluate } from "../../input/expression/index.js";
import { aks } from "../../primality/aks/aks.js";
import { AKS_VARIANTS, type AksVariant } from "../../primality/aks/parameters.js";
import { Option } from "../commander.js";
import { addCheckpointFlags, addLongCommand, type JobFlags, jobOptions } from "../options.js";
import { print, printJson } from "../output.js";

export function register(program: Command): void {
  const examples = ["aks 1000003", "aks 'nextprime(2^100)' --variant bernstein"];
  addCheckpointFlags(addLongCommand(program, "aks <n>", "decide primality by a variant of AKS", examples))
    .addOption(new Option("--variant <name>", "which theorem to use").choices(AKS_VARIANTS).default("2004"))
    .action((text: string, flags: JobFlags & { variant: AksVariant }) => {
      const options = jobOptions(flags);
      const n = evaluate(text, options);
      const result = aks(n, { ...options, variant: flags.variant });
      if (flags.json) return printJson({ n, ...result });
      const { prime, decidedBy, ...facts } = result;
      print(`${n}: ${prime ? "prime" : n < 2n ? "not prime" : "composite"}`);
      for (const [name, value] of Object.entries({ ...facts, "decided by": decidedBy })) {
        print(`${`${name}:`.padEnd(13)}${value}`);
      }
    });
}
