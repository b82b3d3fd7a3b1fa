// rsa encrypt, decrypt, sign and verify. A message is an integer, or bytes with --bytes or --bytewise.
// What is made from bytes is written as text: hexadecimal blocks, or decimal ones for --bytewise.

import { writeFileSync } from "node:fs";
import type { Command } from "commander";
import { evaluate } from "../../input/expression/index.js";
import { decodeText } from "../../input/files/text.js";
import {
  factorFromExponents,
  type RsaPrivateKey,
  type RsaPublicKey,
  rsaDecodeBytewise,
  rsaDecrypt,
  rsaDecryptBytes,
  rsaEncrypt,
  rsaEncryptBytes,
  rsaEncryptBytewise,
  rsaSign,
  rsaSignBytes,
  rsaVerify,
  rsaVerifyBytes,
} from "../../rsa/index.js";
import { DEFAULT_EXPONENT } from "../../rsa/keys.js";
import { Option } from "../commander.js";
import { addLongCommand, type JobFlags, jobOptions } from "../options.js";
import { print, printJson, write } from "../output.js";
import { addPassphraseFlag, integer, loadKey, type PassphraseFlags, readInput, usageError } from "./input.js";

interface Flags extends JobFlags, PassphraseFlags {
  key?: string;
  n?: bigint;
  e?: bigint;
  d?: bigint;
  bytes?: boolean;
  bytewise?: boolean;
  in?: string;
  out?: string;
  signature?: string;
  signatureFile?: string;
}

function publicKey(flags: Flags): RsaPublicKey | RsaPrivateKey {
  if (flags.key !== undefined) return loadKey(flags.key, flags);
  if (flags.n === undefined) throw usageError("give a key: --key FILE, or --n and --e");
  return { n: flags.n, e: flags.e ?? DEFAULT_EXPONENT };
}

function privateKey(flags: Flags): RsaPrivateKey {
  const key = publicKey(flags);
  if ("d" in key) return key;
  if (flags.d === undefined) throw usageError("this needs a private key: --key FILE, or --n, --e and --d");
  const primes = factorFromExponents(key.n, key.e, flags.d);
  if (primes?.length !== 2) throw usageError("--n, --e and --d do not make a key with two primes");
  return { ...key, d: flags.d, p: primes[0], q: primes[1] };
}

function inputBytes(operand: string | undefined, flags: Flags): Uint8Array {
  if (operand !== undefined && flags.in !== undefined) throw usageError("give an operand or --in, not both");
  return operand === undefined ? readInput(flags.in ?? "-") : Buffer.from(operand);
}

const inputText = (operand: string | undefined, flags: Flags): string =>
  decodeText(inputBytes(operand, flags)).trim();

function inputInteger(operand: string | undefined, flags: Flags): bigint {
  try {
    return evaluate(inputText(operand, flags));
  } catch (error) {
    if (error instanceof SyntaxError) error.message += "\n(for text or a file, add --bytes)";
    throw error;
  }
}

const toHex = (bytes: Uint8Array): string => Buffer.from(bytes).toString("hex");

function fromHex(text: string): Uint8Array {
  const digits = text.replace(/\s+/g, "");
  if (/[^0-9a-f]/i.test(digits) || digits.length % 2 !== 0) throw usageError("expected bytes in hexadecimal");
  return Buffer.from(digits, "hex");
}

function emit(name: string, result: bigint | string | Uint8Array, { out, json }: Flags): void {
  const isRaw = result instanceof Uint8Array;
  if (out !== undefined) writeFileSync(out, isRaw ? result : `${result}\n`);
  else if (json)
    printJson(isRaw ? { [name]: Buffer.from(result).toString(), hex: toHex(result) } : { [name]: result });
  else if (!isRaw) print(String(result));
  else
    write(
      process.stdout.isTTY && result.at(-1) !== 0x0a ? Buffer.concat([result, Buffer.from("\n")]) : result,
    );
}

function encrypt(operand: string | undefined, flags: Flags): bigint | string {
  const key = publicKey(flags);
  if (flags.bytewise) return rsaEncryptBytewise(inputBytes(operand, flags), key, jobOptions(flags));
  if (flags.bytes) return toHex(rsaEncryptBytes(inputBytes(operand, flags), key, jobOptions(flags)));
  return rsaEncrypt(inputInteger(operand, flags), key);
}

function decrypt(operand: string | undefined, flags: Flags): bigint | Uint8Array {
  if (flags.bytewise)
    return rsaDecodeBytewise(inputText(operand, flags), publicKey(flags), jobOptions(flags));
  const key = privateKey(flags);
  if (flags.bytes) return rsaDecryptBytes(fromHex(inputText(operand, flags)), key, jobOptions(flags));
  return rsaDecrypt(inputInteger(operand, flags), key);
}

function sign(operand: string | undefined, flags: Flags): bigint | string {
  const key = privateKey(flags);
  if (flags.bytes) return toHex(rsaSignBytes(inputBytes(operand, flags), key, jobOptions(flags)));
  return rsaSign(inputInteger(operand, flags), key);
}

function verify(operand: string | undefined, flags: Flags): void {
  const key = publicKey(flags);
  const signature =
    flags.signatureFile === undefined ? flags.signature : decodeText(readInput(flags.signatureFile));
  if (signature === undefined) throw usageError("give --signature or --signature-file");
  const valid = flags.bytes
    ? rsaVerifyBytes(inputBytes(operand, flags), fromHex(signature), key, jobOptions(flags))
    : rsaVerify(inputInteger(operand, flags), evaluate(signature.trim()), key);
  if (flags.json) printJson({ valid });
  else print(valid ? "valid" : "invalid");
  if (!valid) process.exitCode = 1;
}

export function registerMessages(rsa: Command): void {
  const add = (usage: string, description: string, examples: string[]): Command =>
    addPassphraseFlag(
      addLongCommand(
        rsa,
        usage,
        description,
        examples.map((example) => `rsa ${example}`),
      ),
    )
      .addOption(new Option("--key <file>", "the key").conflicts(["n", "e", "d"]))
      .option("--n <modulus>", "or its modulus", integer)
      .option("--e <exponent>", "its public exponent (default: 65537)", integer)
      .option("--d <exponent>", "and its private exponent", integer)
      .option("--bytes", "the message is text or bytes, in blocks")
      .option("--in <file>", "read the operand from this file (default: standard input)");
  const bytewise = () =>
    new Option("--bytewise", "the message is text or bytes, one to a decimal block").conflicts("bytes");
  const emitting = (command: Command, name: string, compute: typeof encrypt | typeof decrypt): Command =>
    command
      .option("--out <file>", `write the ${name} to this file`)
      .action((operand: string | undefined, flags: Flags) => emit(name, compute(operand, flags), flags));

  const encrypting = add("encrypt [message]", "encrypt, without padding", [
    "encrypt 65 --n 3233 --e 17",
    "encrypt --bytes --key key.pub --in note.txt",
  ]);
  emitting(encrypting, "ciphertext", encrypt).addOption(bytewise());
  const decrypting = add("decrypt [ciphertext]", "decrypt; --bytewise needs only the public key", [
    "decrypt 2790 --n 3233 --e 17 --d 413",
    "decrypt --bytewise 30003179 --n 3233 --e 17",
  ]);
  emitting(decrypting, "message", decrypt).addOption(bytewise());
  emitting(
    add("sign [message]", "sign, without hashing", ["sign --bytes hello --key key.pem"]),
    "signature",
    sign,
  );
  add("verify [message]", "check a signature; the exit status is 1 if it is invalid", [
    "verify 65 --signature 588 --n 3233 --e 17",
  ])
    .addOption(new Option("--signature <value>", "the signature").conflicts("signatureFile"))
    .option("--signature-file <file>", "or a file that holds it")
    .action(verify);
}
