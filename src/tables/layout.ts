// What every rendering of a run shows: for each table, its cells as text and its series as points.

import type { Cell } from "./cell.js";
import { TABLE_NAMES, type TableName } from "./jobs.js";
import { formatSeconds, growthExponent, type Point } from "./numbers.js";
import { PUBLISHED_MACHINE } from "./published.js";
import type { TableRow, TablesRun } from "./run.js";

export interface Series {
  name: string;
  /** `row` is the point's place in its table. */
  points: (Point & { row: number; isEstimate: boolean })[];
  exponent?: number;
}

export interface Table {
  name: TableName;
  title: string;
  /** The header first. The first two columns are text, and the rest figures. */
  cells: string[][];
  series: Series[];
  /** The fitted exponents, as a sentence; empty for the single timings. */
  growth: string;
}

const TITLES: Record<TableName, string> = {
  aks: "AKS, 2004 variant",
  pepin: "Pépin's test",
  single: "Single timings",
};

export const isEstimate = (cell: Cell | undefined): boolean =>
  cell !== undefined && cell.result === undefined;

export const speedUp = ({ ours, plain }: TableRow): number | undefined =>
  plain && plain.seconds / ours.seconds;

const showCell = (cell: Cell | undefined): string =>
  cell ? `${isEstimate(cell) ? "~" : ""}${formatSeconds(cell.seconds)}` : "";

function showRow(row: TableRow): string[] {
  const ratio = speedUp(row);
  return [
    row.input,
    row.ours.result ?? "not run to the end",
    row.published === undefined ? "<1 s" : `${row.published} s`,
    showCell(row.plain),
    showCell(row.ours),
    ratio === undefined
      ? ""
      : `${isEstimate(row.ours) || isEstimate(row.plain) ? "~" : ""}${ratio.toFixed(1)}×`,
  ];
}

function seriesOf(
  name: string,
  rows: TableRow[],
  pick: (row: TableRow) => Cell | number | undefined,
): Series {
  const points = rows.flatMap((row, index) => {
    const cell = pick(row);
    if (cell === undefined) return [];
    const timing =
      typeof cell === "number"
        ? { seconds: cell, isEstimate: false }
        : { seconds: cell.seconds, isEstimate: isEstimate(cell) };
    return [{ row: index, bits: row.bits ?? 0, ...timing }];
  });
  return { name, points, exponent: rows[0].bits === undefined ? undefined : growthExponent(points) };
}

export function layOut(run: TablesRun): Table[] {
  return TABLE_NAMES.flatMap((name) => {
    const rows = run.rows.filter((row) => row.table === name);
    if (rows.length === 0) return [];
    const series = [
      seriesOf("primekit", rows, (row) => row.ours),
      seriesOf("plain GMP", rows, (row) => row.plain),
      seriesOf("published", rows, (row) => row.published),
      seriesOf("published, Sage", rows, (row) => row.publishedSage),
    ].filter(({ points }) => points.length > 0);
    const fits = series.flatMap(({ name, exponent }) =>
      exponent ? [`${exponent.toFixed(2)} (${name})`] : [],
    );
    const growth = fits.length > 0 ? `Time grows like bits^k, with k = ${fits.join(", ")}.` : "";
    const header = ["Input", "Result", "Published", "Plain GMP", "primekit", "Speed-up"];
    return [{ name, title: TITLES[name], cells: [header, ...rows.map(showRow)], series, growth }];
  });
}

export function footnotes({ machine, threads }: TablesRun): string[] {
  return [
    `Measured on ${machine}, with ${threads === 1 ? "one thread" : `${threads} threads (plain GMP with one)`}.`,
    "~ marks an estimate, from a part of the work.",
    "The speed-up is over plain GMP on this machine.",
    `The published times are R. Gerbicz's, for ${PUBLISHED_MACHINE}.`,
  ];
}
