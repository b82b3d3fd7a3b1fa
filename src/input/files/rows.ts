// Lists and tables. A block of plain decimal lines, by far the commonest input, passes as one span, untouched.

import { isComment, readCell, withoutComment } from "./cells.js";
import { isFilled, type Layout, splitRow } from "./layout.js";
import { LineBuffer, MAX_ENTRY_LENGTH, problemAt, type Scanner, type Span } from "./lines.js";

/** A quoted cell may run over this many lines; after that its quote is taken for a stray one. */
const MOST_LINES_IN_ROW = 100;
const ZERO = "0".charCodeAt(0);

interface Line {
  line: number;
  text: string;
}

/** The block as one span, if each of its lines is a run of digits. */
function plainSpan(line: number, block: string): Span | undefined {
  if (block === "" || block.length > MAX_ENTRY_LENGTH || !/^[\d\n]*$/.test(block)) return undefined;
  let count = 0;
  let longest = 0;
  let isPadded = false;
  for (let start = 0; start < block.length; count++) {
    const end = block.indexOf("\n", start);
    if (end <= start) return undefined;
    longest = Math.max(longest, end - start);
    isPadded ||= block.charCodeAt(start) === ZERO;
    start = end + 1;
  }
  return { line, count, text: block.slice(0, -1), mostDigits: isPadded ? undefined : longest };
}

export class RowScanner implements Scanner {
  private readonly buffer = new LineBuffer();
  private nextLine = 1;
  private spans: Span[] = [];
  /** A number that bc broke with a backslash. */
  private continued: Line | undefined;
  /** The lines of a row whose quote is still open. */
  private unclosed: Line[] = [];

  constructor(private readonly layout: Layout) {}

  push(text: string, isLast: boolean): Span[] {
    const block = this.buffer.push(text, isLast);
    const { delimiter, lastHeading } = this.layout;
    this.spans = [];
    const isList = delimiter === undefined && !this.continued && this.nextLine > lastHeading;
    const plain = isList ? plainSpan(this.nextLine, block) : undefined;
    if (plain !== undefined) {
      this.spans.push(plain);
      this.nextLine += plain.count;
    } else {
      for (const line of block.split("\n").slice(0, -1)) this.readLine(this.nextLine++, line);
    }
    if (isLast) this.finish();
    return this.spans;
  }

  private readLine(line: number, text: string): void {
    if (line <= this.layout.lastHeading) return;
    const start = this.continued ?? { line, text: "" };
    const end = text.trimEnd();
    const isBroken =
      end.endsWith("\\") &&
      !isComment(text) &&
      withoutComment(end) === end &&
      (this.layout.delimiter === undefined || /\d/.test(end.at(-2) ?? ""));
    if (start.text.length <= MAX_ENTRY_LENGTH) start.text += isBroken ? end.slice(0, -1) : text;
    this.continued = isBroken ? start : undefined;
    if (isBroken) return;
    if (start.line < line && !isFilled(text)) this.cutShort(start);
    else this.readRow(start);
  }

  private readRow(row: Line): void {
    const { delimiter } = this.layout;
    if (this.unclosed.length === 0 && (!isFilled(row.text) || isComment(row.text))) return;
    if (delimiter === undefined || row.text.length > MAX_ENTRY_LENGTH) {
      this.abandonQuotes();
      // A spreadsheet writes an empty row of one column as "".
      if (row.text !== '""') this.spans.push(readCell(row.line, row.text));
      return;
    }
    this.unclosed.push(row);
    const text = this.unclosed.length === 1 ? row.text : this.unclosed.map((part) => part.text).join("\n");
    const cells = splitRow(text, delimiter);
    if (cells === undefined) {
      if (this.unclosed.length >= MOST_LINES_IN_ROW || text.length > MAX_ENTRY_LENGTH) this.abandonQuote();
      return;
    }
    const [{ line }] = this.unclosed;
    this.unclosed = [];
    if (cells.some(isFilled)) this.spans.push(this.readCells(line, text, cells));
  }

  private readCells(line: number, text: string, cells: string[]): Span {
    const { column, width, hasHeader } = this.layout;
    // A separator inside an unquoted cell moves the cells after it, so the column would hold something else.
    if (cells.findLastIndex(isFilled) >= width || cells.length < (hasHeader ? column + 1 : width)) {
      const hint = cells.length > width ? "; a cell with a separator in it needs quotes" : "";
      return problemAt(line, text, `the table has ${width} columns, and this row has ${cells.length}${hint}`);
    }
    return readCell(line, cells[column]);
  }

  private cutShort({ line, text }: Line): void {
    this.spans.push(problemAt(line, text, "the line ends in a backslash, and its continuation is missing"));
  }

  /** Reports the line that opened the quote, and reads those after it as rows of their own. */
  private abandonQuote(): void {
    const [first, ...rest] = this.unclosed;
    this.unclosed = [];
    this.spans.push(problemAt(first.line, first.text, "a quote is never closed"));
    for (const row of rest) this.readRow(row);
  }

  private abandonQuotes(): void {
    while (this.unclosed.length > 0) this.abandonQuote();
  }

  private finish(): void {
    this.abandonQuotes();
    if (this.continued !== undefined) this.cutShort(this.continued);
  }
}
