// Factoring a word takes about a microsecond, less than making a record of it would. So runs of such entries
// go through the kernel as text, and its lines are rewritten byte by byte into the other formats.

import type { Span } from "../input/files/lines.js";
import { kernel } from "../kernel/index.js";
import { release } from "../runtime/release.js";
import { type BatchFormat, RECORD_VERSION } from "./records.js";

const WORD_DIGITS = 19;
const NOT_A_WORD = new RegExp(`(?:^|\\n)(?![1-9]\\d{0,${WORD_DIGITS - 1}}(?:\\n|$))`);
const [NEWLINE, SPACE, COLON, CARET, ZERO, NINE] = Buffer.from("\n :^09");

/** A constant part of a record, in 8-byte pieces. No ASCII text is a NaN, so doubles carry it unchanged. */
class Fragment {
  private readonly length: number;
  private readonly pieces: Float64Array;

  constructor(text: string) {
    this.length = text.length;
    const padded = Buffer.from(text.padEnd(Math.ceil(text.length / 8) * 8));
    this.pieces = Float64Array.from({ length: padded.length / 8 }, (_, index) =>
      padded.readDoubleLE(8 * index),
    );
  }

  /** May write up to 7 bytes past the position that it returns. */
  writeTo(view: DataView, position: number): number {
    const { pieces } = this;
    for (let index = 0; index < pieces.length; index++)
      view.setFloat64(position + 8 * index, pieces[index], true);
    return position + this.length;
  }
}

/** What stands for each boundary in a line such as "360: 2^3 3^2 5". */
function template(
  parts: Record<"start" | "colon" | "first" | "next" | "caret" | "close" | "once" | "end", string>,
) {
  return {
    start: new Fragment(parts.start),
    colon: new Fragment(parts.colon),
    first: new Fragment(parts.first),
    caret: new Fragment(parts.caret),
    nextAfterPrime: new Fragment(parts.once + parts.close + parts.next),
    nextAfterExponent: new Fragment(parts.close + parts.next),
    endAfterColon: new Fragment(parts.end),
    endAfterPrime: new Fragment(parts.once + parts.close + parts.end),
    endAfterExponent: new Fragment(parts.close + parts.end),
  };
}

const TEMPLATES = {
  jsonl: template({
    start: `{"version":${RECORD_VERSION},"status":"ok","n":"`,
    colon: '","factors":[',
    first: '{"prime":"',
    next: ',{"prime":"',
    caret: '","exponent":',
    once: '","exponent":1',
    close: "}",
    end: "]}\n",
  }),
  csv: template({
    start: `${RECORD_VERSION},ok,`,
    colon: ",",
    first: "",
    next: " ",
    caret: "",
    once: "",
    close: "",
    end: ",,,,\n",
  }),
};

/** The most that one byte of a line turns into: its end, the start of the next record, and the overshoot. */
const MAX_STEP = 64;
let scratch = new Uint8Array(0);

function rewrite(lines: Uint8Array, parts: ReturnType<typeof template>): Uint8Array {
  let view = new DataView(scratch.buffer);
  let output = scratch;
  let position = 0;
  let last = NEWLINE;
  for (let at = 0; at < lines.length; ) {
    // A step copies one number, of at most 19 digits, and what follows it.
    if (position + 2 * MAX_STEP > output.length) {
      scratch = new Uint8Array(2 * output.length + 2 * MAX_STEP);
      scratch.set(output);
      output = scratch;
      view = new DataView(output.buffer);
    }
    if (last === NEWLINE) position = parts.start.writeTo(view, position);
    let byte = lines[at++];
    for (; byte >= ZERO && byte <= NINE; byte = lines[at++]) output[position++] = byte;
    let fragment = byte === COLON ? parts.colon : parts.caret;
    if (byte === SPACE) {
      fragment =
        last === COLON ? parts.first : last === CARET ? parts.nextAfterExponent : parts.nextAfterPrime;
    } else if (byte === NEWLINE) {
      fragment =
        last === COLON ? parts.endAfterColon : last === CARET ? parts.endAfterExponent : parts.endAfterPrime;
    }
    position = fragment.writeTo(view, position);
    last = byte;
  }
  return output.slice(0, position);
}

/** The leading lines of `text` that are plain positive numbers of one word. */
export function leadingWords(text: string): string {
  const end = text.search(NOT_A_WORD);
  return end < 0 ? text : text.slice(0, end);
}

export function isAllWords({ text, problem, mostDigits }: Span): boolean {
  if (mostDigits !== undefined) return mostDigits <= WORD_DIGITS;
  return problem === undefined && text !== "" && leadingWords(text) === text;
}

/** The formatted records of {@link leadingWords}; undefined if this back end has no quick way for them. */
export function factorWords(words: string, format: BatchFormat): Uint8Array | undefined {
  const input = Buffer.from(words, "latin1");
  const { lines, consumed } = kernel.factorText(input, format === "jsonl");
  release(input);
  if (consumed < words.length) return undefined;
  if (format === "text") return lines;
  const records = rewrite(lines, TEMPLATES[format]);
  release(lines);
  return records;
}
