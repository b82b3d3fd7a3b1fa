import { kernel } from "../kernel/index.js";
import { type IntegerLike, requireResultFits, toInteger, toText } from "../runtime/arguments.js";
import { describe, failure } from "../runtime/errors.js";
import { type JobOptions, runJob } from "../runtime/job.js";

// Below these sizes, V8's own conversions are done before the kernel's call would be.
const ABOVE_SMALL = 1n << 280n;
const BELOW_SMALL = -ABOVE_SMALL;
const SHORT_DIGITS = 680;

/**
 * The decimal digits of n, as `String(n)` gives them.
 *
 * @example
 * toDecimal(-(2n ** 64n)); // "-18446744073709551616"
 */
export function toDecimal(n: IntegerLike, options?: JobOptions): string {
  const value = toInteger("toDecimal", "n", n);
  if (options === undefined && value < ABOVE_SMALL && value > BELOW_SMALL) return String(value);
  return runJob("toDecimal", options, () => kernel.toDecimal(value));
}

interface Notation {
  prefix: string;
  digitName: string;
  bitsPerDigit: number;
  /** Matches a character that is neither a digit nor an underscore. */
  stray: RegExp;
}

const DECIMAL: Notation = { prefix: "", digitName: "a digit", bitsPerDigit: Math.log2(10), stray: /[^\d_]/ };
const PREFIXED: Notation[] = [
  { prefix: "0x", digitName: "a hexadecimal digit", bitsPerDigit: 4, stray: /[^\da-fA-F_]/ },
  { prefix: "0o", digitName: "an octal digit", bitsPerDigit: 3, stray: /[^0-7_]/ },
  { prefix: "0b", digitName: "a binary digit", bitsPerDigit: 1, stray: /[^01_]/ },
];

/** The bare digits of the part of `text` from `start` to `end`. */
function digitsOf(text: string, start: number, end: number, notation: Notation): string {
  const invalid = (why: string) =>
    failure("ERR_INVALID_SYNTAX", "parseInteger", `${describe(text)} is not an integer: ${why}`);
  const body = text.slice(start, end);
  if (body === "") throw invalid("it has no digits");
  const stray = body.search(notation.stray);
  if (stray >= 0) {
    const [character] = body.slice(stray, stray + 2);
    throw invalid(`${describe(character)} at position ${start + stray + 1} is not ${notation.digitName}`);
  }
  if (!body.includes("_")) return body;
  if (/^_|__|_$/.test(body)) throw invalid("an underscore must stand between two digits");
  return body.replaceAll("_", "");
}

/**
 * The integer that a text spells: an optional sign; decimal digits, or others after `0x`, `0o` or `0b`, with
 * single underscores between them; and an optional `n`. White space around it is ignored.
 *
 * @throws SyntaxError for any other text, the empty one included.
 * @throws RangeError if the integer would pass 2^30 bits.
 * @example
 * parseInteger("-0xff_ffn"); // -65535n
 */
export function parseInteger(text: string, options?: JobOptions): bigint {
  const trimmed = toText("parseInteger", "text", text).trim();
  const signLength = trimmed[0] === "-" || trimmed[0] === "+" ? 1 : 0;
  const opening = trimmed.slice(signLength, signLength + 2).toLowerCase();
  const notation = PREFIXED.find(({ prefix }) => prefix === opening) ?? DECIMAL;
  const end = trimmed.length - (trimmed.endsWith("n") ? 1 : 0);
  const digits = digitsOf(trimmed, signLength + notation.prefix.length, end, notation);
  const magnitude = runJob("parseInteger", options, () => {
    if (digits.length < SHORT_DIGITS) return BigInt(notation.prefix + digits);
    const significant = digits.slice(digits.search(/[^0]|0$/));
    requireResultFits("parseInteger", significant.length * notation.bitsPerDigit);
    return notation === DECIMAL ? kernel.parseDecimal(significant) : BigInt(notation.prefix + significant);
  });
  return trimmed[0] === "-" ? -magnitude : magnitude;
}
