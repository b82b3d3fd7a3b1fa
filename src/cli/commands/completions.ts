// Shell completion, written out from the commands and flags that commander holds. One script serves both
// shells, since zsh can run bash's completion functions.

import type { Command } from "commander";
import { Argument } from "../commander.js";
import { write } from "../output.js";

/** Lines of a `case` over "the commands so far:the previous word". Values come first, being more specific. */
function cases(command: Command, path: string): string[] {
  const help = command.createHelp();
  const options = help.visibleOptions(command);
  const values = options
    .filter((option) => option.required)
    .map(({ long, argChoices = [] }) => `"${path}:${long}") words="${argChoices.join(" ")}" ;;`);
  const operands = [
    ...command.commands.map((child) => child.name()),
    ...command.registeredArguments.flatMap((argument) => argument.argChoices ?? []),
  ];
  const flags = options.map(({ long }) => long);
  return [
    ...values,
    `"${path}:"*) words="${operands.join(" ")}" flags="${flags.join(" ")}" ;;`,
    ...command.commands.flatMap((child) => cases(child, `${path} ${child.name()}`)),
  ];
}

function script(program: Command): string {
  const groups = program.commands.filter((child) => child.commands.length > 0).map((child) => child.name());
  return `_primekit() {
  local current=\${COMP_WORDS[COMP_CWORD]} named=primekit words= flags=
  ((COMP_CWORD > 1)) && named+=" \${COMP_WORDS[1]}"
  case \${COMP_WORDS[1]} in ${groups.join("|")}) ((COMP_CWORD > 2)) && named+=" \${COMP_WORDS[2]}" ;; esac
  case "$named:\${COMP_WORDS[COMP_CWORD-1]}" in
    ${cases(program, "primekit").join("\n    ")}
  esac
  [[ $current == -* ]] && words=$flags
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _primekit primekit
`;
}

export function register(program: Command): void {
  program
    .command("completions")
    .description("print a script that completes commands and flags")
    .addArgument(new Argument("<shell>").choices(["bash", "zsh"]))
    .addHelpText("after", '\nExamples:\n  eval "$(primekit completions bash)"')
    .action((shell: string) => {
      if (shell === "zsh") write("autoload -U +X bashcompinit && bashcompinit\n");
      write(script(program));
    });
}
