import { createRequire } from "node:module";
import { Command } from "./commander.js";

const require = createRequire(import.meta.url);

// Each is a module in commands/. Start-up time matters in scripts, so only the one that is named is loaded,
// unless it is `completions`, which describes them all.
// biome-ignore format: grouped by subject
const COMMANDS = [
  "factor", "isprime", "nextprime", "primes",
  "factorial", "binomial", "calc",
  "pepin", "mersenne", "aks", "prove", "verify",
  "batch", "worker",
  "explain", "poly", "rsa",
  "tables", "info", "completions",
];

interface CommandModule {
  register(program: InstanceType<typeof Command>): void;
}

/** Parses the arguments and runs the command that they name. */
export async function runProgram(): Promise<void> {
  const program = new Command("primekit")
    .description("Primality, factoring and big-integer arithmetic.")
    .version(require("../../package.json").version)
    .enablePositionalOptions()
    .showSuggestionAfterError()
    .addHelpText(
      "after",
      `
A number may be an expression: 2^128+1, (10^71-1)/9, 100!+1, 31#, fib(1337), 0xff, 1e9.

Examples:
  primekit factor 2^67-1
  primekit isprime 2^127-1
  primekit help factor`,
    );
  const named = COMMANDS.filter((name) => name === process.argv[2] && name !== "completions");
  for (const name of named.length > 0 ? named : COMMANDS) {
    const command: CommandModule = await import(`./commands/${name}.js`);
    command.register(program);
  }
  await program.parseAsync();
}
