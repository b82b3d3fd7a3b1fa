// Cuts streamed text into blocks of whole lines, in bounded memory.

/** The longest line or JSON element, in characters. */
export const MAX_ENTRY_LENGTH = 2 ** 24;
export const TOO_LONG = `the entry is longer than ${MAX_ENTRY_LENGTH} characters`;

/** Entries of a number file that stand on consecutive lines. */
export interface Span {
  /** The line of the first, counted from 1. */
  line: number;
  count: number;
  /** The entries, with "\n" between them. */
  text: string;
  /** Set only if every entry is in decimal, starts with 1 to 9, and has at most this many digits. */
  mostDigits?: number;
  /** Why `text` cannot be taken as a number; such a span has one entry. */
  problem?: string;
}

/** Reads one kind of file: it is given the text in pieces, and hands over the entries that are complete. */
export interface Scanner {
  push(text: string, isLast: boolean): Span[];
}

const LONGEST_ECHO = 200;

export function problemAt(line: number, text: string, problem: string): Span {
  return { line, count: 1, text: excerpt(text), problem };
}

/** As much of an entry as is worth repeating in an error record. */
export function excerpt(text: string): string {
  return (text.length > LONGEST_ECHO ? `${text.slice(0, LONGEST_ECHO)}…` : text).replaceAll("\n", " ");
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

export class LineBuffer {
  private rest = "";

  /** The lines that `text` completes, each with its "\n". An endless line is cut just past the limit. */
  push(text: string, isLast: boolean): string {
    const end = text.lastIndexOf("\n") + 1;
    let block = "";
    if (end > 0) {
      block = this.rest + text.slice(0, end);
      this.rest = "";
    }
    if (this.rest.length <= MAX_ENTRY_LENGTH) this.rest += text.slice(end);
    // MS-DOS tools end a file with Ctrl-Z.
    return isLast && this.rest !== "" ? `${block}${this.rest.replace("\x1a", "")}\n` : block;
  }
}
