// Cutting and joining runs of input entries.

import type { Span } from "../input/files/lines.js";

export interface Entry {
  line: number;
  text: string;
  problem?: string;
}

export const countEntries = (spans: readonly Span[]): number =>
  spans.reduce((sum, span) => sum + span.count, 0);

export function* entriesOf(spans: readonly Span[]): Generator<Entry> {
  for (const { line, text, problem } of spans) {
    let offset = 0;
    for (const entry of text.split("\n")) yield { line: line + offset++, text: entry, problem };
  }
}

/** The first `count` entries, and the rest. */
export function splitSpans(spans: readonly Span[], count: number): [Span[], Span[]] {
  let whole = 0;
  let left = count;
  while (whole < spans.length && spans[whole].count <= left) left -= spans[whole++].count;
  const [before, after] = [spans.slice(0, whole), spans.slice(whole)];
  if (left > 0 && after.length > 0) {
    const { line, text, count: size, mostDigits } = after[0];
    let end = -1;
    for (let taken = 0; taken < left; taken++) end = text.indexOf("\n", end + 1);
    before.push({ line, count: left, text: text.slice(0, end), mostDigits });
    after[0] = { line: line + left, count: size - left, text: text.slice(end + 1), mostDigits };
  }
  return [before, after];
}

/** Joins neighbours, because one long string crosses to a worker far faster than many short ones. */
export function joinSpans(spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    if (last !== undefined && last.line + last.count === span.line && !last.problem && !span.problem) {
      last.mostDigits &&= span.mostDigits && Math.max(last.mostDigits, span.mostDigits);
      last.count += span.count;
      last.text += `\n${span.text}`;
    } else {
      joined.push({ ...span });
    }
  }
  return joined;
}
