// Works out from a file's first lines whether it is a list or a table, where its data starts and which column
// to read. CSV libraries drop line numbers or guess silently, and both matter here.

import { describe } from "../../runtime/errors.js";
import { isComment, isGrouped, looksLikeHeading, looksNumeric, unwrap, withoutComment } from "./cells.js";
import { chooseColumn, type NumberFileOptions } from "./columns.js";

export interface Layout {
  /** Undefined for a list, which has one number a line. A space stands for any run of white space. */
  delimiter?: string;
  column: number;
  width: number;
  /** The titles and the header end on this line. */
  lastHeading: number;
  hasHeader: boolean;
}

interface Row {
  line: number;
  text: string;
  cells: string[];
}

const DELIMITERS = ["\t", ";", ",", "|"];
const MOST_HEADINGS = 6;
const SAMPLE_LINES = 100;

const QUOTED_CELL = / *=?"([^"]*(?:""[^"]*)*)("?)/y;
const CALL = /[a-z]\([^()]{0,200}$/i;

/** The cells of a row, as RFC 4180 has them. A quote that is still open gives undefined. */
export function splitRow(text: string, delimiter: string): string[] | undefined {
  if (delimiter === " ") return withoutComment(text).trim().split(/\s+/);
  if (!/["(]/.test(text)) return text.split(delimiter);
  const cells: string[] = [];
  for (let start = 0; start <= text.length; ) {
    QUOTED_CELL.lastIndex = start;
    const quoted = QUOTED_CELL.exec(text);
    if (quoted?.[2] === "") return undefined;
    const from = start + (quoted?.[0].length ?? 0);
    const next = (at: number): number => (text.indexOf(delimiter, at) + 1 || text.length + 1) - 1;
    let end = next(from);
    // The comma of binomial(10,3) is part of the cell.
    while (delimiter === "," && CALL.test(text.slice(from, end)) && /^,[-+*^\d ,]+\)/.test(text.slice(end))) {
      end = next(end + 1);
    }
    const rest = text.slice(from, end);
    cells.push(quoted === null ? rest : `${quoted[1].replaceAll('""', '"')}${rest && ` ${rest}`}`);
    start = end + 1;
  }
  return cells;
}

export const isFilled = (cell: string): boolean => cell.trim() !== "";
const filledWidth = (cells: string[]): number => cells.findLastIndex(isFilled) + 1;
const isContent = ({ text }: Row): boolean => isFilled(text) && !isComment(text);
const isWords = (row: Row): boolean => !row.cells.some(looksNumeric) && looksLikeHeading(row.text);

function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  const frequency = (value: number): number => counts.get(value) ?? 0;
  for (const value of values) counts.set(value, frequency(value) + 1);
  return values.reduce((best, value) => (frequency(value) > frequency(best) ? value : best), values[0] ?? 1);
}

/** A row whose quoted cell runs over several lines gets the number of the last. */
function toRows(lines: Row[], delimiter: string): Row[] {
  const rows: Row[] = [];
  for (let first = 0; first < lines.length && rows.length < SAMPLE_LINES; first++) {
    if (!isContent(lines[first])) continue;
    let { text } = lines[first];
    let cells = splitRow(withoutComment(text), delimiter) ?? splitRow(text, delimiter);
    for (
      let last = first + 1;
      cells === undefined && last < Math.min(lines.length, first + SAMPLE_LINES);
      last++
    ) {
      text += `\n${lines[last].text}`;
      cells = splitRow(text, delimiter);
      if (cells !== undefined) first = last;
    }
    const row = lines[first];
    rows.push(cells === undefined ? { ...row, cells: row.text.split(delimiter) } : { ...row, text, cells });
  }
  return rows.filter((row) => row.cells.some(isFilled));
}

/** The rows before the data: any that are only words, and titles such as "Exported,2024" above a header. */
function countHeadings(rows: Row[]): number {
  const top = rows.slice(0, MOST_HEADINGS);
  const width = commonest(rows.map((row) => filledWidth(row.cells)));
  const header = top.findIndex((row) => isWords(row) && filledWidth(row.cells) >= width);
  const isTitle = (row: Row): boolean =>
    isWords(row) || (filledWidth(row.cells) < width && !looksNumeric(row.cells[0]));
  const hasHeader = header >= 0 && top.slice(0, header).every(isTitle);
  if (hasHeader && width > 1) return header + 1;
  const firstData = top.findIndex((row) => !isWords(row));
  return firstData >= 0 ? firstData : Math.min(1, rows.length);
}

/** The delimiter that splits the most rows of data, if it splits over half of them. */
function findDelimiter(lines: Row[], isColumnGiven: boolean): string | undefined {
  const support = (delimiter: string): number => {
    const rows = toRows(lines, delimiter);
    const headings = countHeadings(rows);
    const data = rows.length > headings ? rows.slice(headings) : rows;
    const isSplit = (row: Row): boolean => row.cells.length > 1;
    const hasHeader = headings > 0 && isSplit(rows[headings - 1]);
    // Without a header or a chosen column to say otherwise, 1,234,567 is no evidence of a table.
    const split = data.filter(
      (row) => isSplit(row) && (hasHeader || isColumnGiven || !isGrouped(row.text.trim())),
    );
    return 2 * split.length > data.length ? split.length + Number(hasHeader) : 0;
  };
  const supports = DELIMITERS.map(support);
  const best = Math.max(...supports);
  if (best > 0) return DELIMITERS[supports.indexOf(best)];
  return isColumnGiven && support(" ") > 0 ? " " : undefined;
}

export function detectLayout(caller: string, head: string[], options: NumberFileOptions): Layout {
  const all = head.map((text, index): Row => ({ line: index + 1, text, cells: [text] }));
  const opening = all.find(isContent) ?? all[0];
  // Excel reads and writes a first line such as "sep=;".
  const declared = /^"?sep=(.)"?$/i.exec(opening.text)?.[1];
  const lines = declared === undefined ? all : all.slice(opening.line);
  const delimiter = declared ?? findDelimiter(lines, options.column !== undefined);
  const rows =
    delimiter === undefined ? lines.filter(isContent).slice(0, SAMPLE_LINES) : toRows(lines, delimiter);
  const headings = rows.slice(0, countHeadings(rows));
  const data = rows.slice(headings.length);
  for (const { line, text } of headings) options.onNotice?.(`line ${line} is a heading: ${describe(text)}`);

  const dataWidth = commonest(data.map((row) => row.cells.length));
  const last = headings.at(-1);
  const hasHeader = last !== undefined && (last.cells.length > 1 || dataWidth === 1);
  const names = hasHeader ? last.cells.map(unwrap) : [];
  const width = hasHeader ? names.length : dataWidth;
  const numeric = Array.from({ length: width }, (_, index) => {
    const cells = data.map((row) => row.cells[index] ?? "").filter(isFilled);
    return cells.length > 0 && 2 * cells.filter(looksNumeric).length >= cells.length;
  });
  const column = data.length === 0 ? 0 : chooseColumn(caller, names, numeric, options);
  const lastHeading = last?.line ?? (declared === undefined ? 0 : opening.line);
  return { delimiter, column, width, lastHeading, hasHeader };
}
