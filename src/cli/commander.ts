// Loading commander as the CommonJS that it is saves the module loader a scan of its source.

import { createRequire } from "node:module";

const commander: typeof import("commander") = createRequire(import.meta.url)("commander");

export const { Argument, Command, Option } = commander;
