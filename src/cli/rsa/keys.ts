// rsa keygen, rsa show, rsa convert and rsa dh.

import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { RSA_KEY_FORMATS } from "../../rsa/formats/index.js";
import {
  diffieHellmanSecret,
  exportRsaKey,
  generateDiffieHellmanGroup,
  generateDiffieHellmanKeys,
  generateRsaKey,
  type RsaExponentOptions,
  type RsaKeyFormat,
  type RsaPublicKey,
  rsaKeyFromPrimes,
  writeRsaKey,
} from "../../rsa/index.js";
import { bitLength } from "../../runtime/bits.js";
import { failure } from "../../runtime/errors.js";
import { Option } from "../commander.js";
import { addCommand, addLongCommand, type JobFlags, jobOptions, wholeNumber } from "../options.js";
import { print, printJson, write } from "../output.js";
import { addPassphraseFlag, integer, loadKey, type PassphraseFlags, usageError } from "./input.js";

interface OutputFlags extends JobFlags {
  format: RsaKeyFormat;
  out?: string;
  force?: boolean;
}

interface KeygenFlags extends OutputFlags, RsaExponentOptions {
  p?: bigint;
  q?: bigint;
  strong?: boolean;
  publicOut?: string;
}

const DEFAULT_BITS = 2048;

function printFields(fields: Record<string, bigint | number>, { json }: JobFlags): void {
  const width = Math.max(...Object.keys(fields).map((name) => name.length)) + 2;
  if (json) printJson(fields);
  else for (const [name, value] of Object.entries(fields)) print(`${`${name}:`.padEnd(width)}${value}`);
}

const showKey = (key: RsaPublicKey, flags: JobFlags): void =>
  printFields({ bits: bitLength(key.n), ...key }, flags);

function addOutputFlags(command: Command): Command {
  return command
    .addOption(new Option("--format <name>", "how to write the key").choices(RSA_KEY_FORMATS).default("pem"))
    .option("--out <file>", "write the key to this file; a private key gets mode 600")
    .option("--force", "replace a file that exists");
}

function refuseToReplace(paths: (string | undefined)[], { force }: OutputFlags): void {
  const taken = paths.find((path) => path !== undefined && existsSync(path));
  if (taken !== undefined && !force) throw failure("ERR_FILE_CONFLICT", taken, "exists; --force replaces it");
}

function emit(key: RsaPublicKey, flags: OutputFlags): void {
  if (flags.out !== undefined) writeRsaKey(flags.out, key, flags.format);
  else if (flags.json) showKey(key, flags);
  else write(exportRsaKey(key, flags.format));
}

function keygen(bits: number | undefined, flags: KeygenFlags): void {
  const { p, q, e, totient, strong, out, publicOut } = flags;
  if ((p === undefined) !== (q === undefined) || (p !== undefined && (bits !== undefined || strong))) {
    throw usageError("--p and --q go together, and without a size or --strong");
  }
  if (out !== undefined && publicOut !== undefined && resolve(out) === resolve(publicOut)) {
    throw usageError("--out and --public-out must be different files");
  }
  refuseToReplace([out, publicOut], flags);
  const key =
    p !== undefined && q !== undefined
      ? rsaKeyFromPrimes(p, q, { e, totient })
      : generateRsaKey(bits ?? DEFAULT_BITS, { ...jobOptions(flags), e, totient, strong });
  emit(key, flags);
  if (publicOut !== undefined) writeRsaKey(publicOut, { n: key.n, e: key.e }, flags.format);
}

function convert(path: string, flags: OutputFlags & PassphraseFlags & { public?: boolean }): void {
  refuseToReplace([flags.out], flags);
  const key = loadKey(path, flags);
  emit(flags.public ? { n: key.n, e: key.e } : key, flags);
}

function exchange(bits: number, flags: JobFlags): void {
  const group = generateDiffieHellmanGroup(bits, jobOptions(flags));
  const [alice, bob] = [generateDiffieHellmanKeys(group), generateDiffieHellmanKeys(group)];
  const keys = {
    alicePrivate: alice.privateKey,
    alicePublic: alice.publicKey,
    bobPrivate: bob.privateKey,
    bobPublic: bob.publicKey,
  };
  const aliceSecret = diffieHellmanSecret(group, alice.privateKey, bob.publicKey);
  const bobSecret = diffieHellmanSecret(group, bob.privateKey, alice.publicKey);
  printFields({ ...group, ...keys, aliceSecret, bobSecret }, flags);
}

export function registerKeys(rsa: Command): void {
  addOutputFlags(
    addLongCommand(rsa, "keygen", "generate a private key", [
      "rsa keygen 3072 --strong --out key.pem --public-out key.pub",
      "rsa keygen --p 61 --q 53 --e 17 --json",
    ]),
  )
    .argument("[bits]", `the length of the modulus (default: ${DEFAULT_BITS})`, wholeNumber("bits"))
    .option("--public-out <file>", "write the public key to this file too")
    .option("--e <exponent>", "the public exponent (default: 65537)", integer)
    .option("--strong", "give p-1, p+1, q-1 and q+1 large prime factors")
    .option("--p <prime>", "use this prime", integer)
    .option("--q <prime>", "and this one", integer)
    .addOption(
      new Option("--totient <name>", "invert e modulo λ(n), the default, or φ(n)").choices([
        "carmichael",
        "euler",
      ]),
    )
    .action(keygen);

  addPassphraseFlag(addCommand(rsa, "show <file>", "print a key's integers", ["rsa show key.pem"])).action(
    (path: string, flags: JobFlags & PassphraseFlags) => showKey(loadKey(path, flags), flags),
  );

  addOutputFlags(
    addPassphraseFlag(
      addCommand(rsa, "convert <file>", "write a key as PEM or JWK", [
        "rsa convert key.pem --public",
        "rsa convert ~/.ssh/id_rsa.pub --format jwk",
      ]),
    ),
  )
    .option("--public", "write only the public half")
    .action(convert);

  addLongCommand(rsa, "dh", "run Diffie–Hellman over a new safe prime", ["rsa dh 256"])
    .argument("<bits>", "the length of the prime", wholeNumber("bits"))
    .action(exchange);
}
