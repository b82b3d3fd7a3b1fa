import { setImmediate as turn } from "node:timers/promises";
import { expect, test } from "vitest";
import { Backlog } from "../../dist/batch/backlog.js";
import { Scheduler } from "../../dist/batch/schedule.js";
import { entriesOf } from "../../dist/batch/spans.js";
import { workOnChunk } from "../../dist/batch/work.js";
import { temporaryDirectory } from "../support/index.ts";
import { HARD } from "./support.ts";

const PIECE = 1000;

/** A scheduler whose entries are their own indices, and whose results echo them. */
function echo(pieces, { hard = -1, finishHard = Promise.resolve(), next = 0 } = {}) {
  const seen = { read: 0, computed: 0 };
  async function* source() {
    for (; seen.read < pieces * PIECE; seen.read += PIECE) {
      const text = Array.from({ length: PIECE }, (_, index) => seen.read + index).join("\n");
      yield [{ line: seen.read + 1, count: PIECE, text }];
    }
  }
  async function run({ spans, isAlone }) {
    const texts = [...entriesOf(spans)].map(({ text }) => `${text}\n`);
    const stop = texts.indexOf(`${hard}\n`);
    await (isAlone ? finishHard : turn());
    const done = isAlone || stop < 0 ? texts : texts.slice(0, stop);
    seen.computed += done.length;
    const tally = { records: done.length, errors: 0, timeouts: 0 };
    return { ...tally, bytes: Buffer.from(done.join("")), milliseconds: 1, metHardEntry: done !== texts };
  }
  const backlog = new Backlog("test", temporaryDirectory(), 20_000);
  return { seen, blocks: new Scheduler(source(), { capacity: 2, run }, backlog, next).blocks() };
}

async function drain(blocks) {
  let text = "";
  for await (const { bytes } of blocks) text += bytes;
  return text;
}
const range = (from, to) => Array.from({ length: to - from }, (_, index) => `${from + index}\n`).join("");

test.each([0, 1234])("a hard entry at %i holds up no other, even past the backlog's memory", async (hard) => {
  let release = () => {};
  const { seen, blocks } = echo(50, { hard, finishHard: new Promise((resolve) => (release = resolve)) });
  const text = drain(blocks);
  while (seen.computed < 50 * PIECE - 1) await turn();
  release();
  expect(await text).toBe(range(0, 50 * PIECE));
});

test("a slow output stops the reading", async () => {
  const { seen, blocks } = echo(1000);
  await blocks.next();
  for (let i = 0; i < 500; i++) await turn();
  expect(seen.read).toBeLessThan(100 * PIECE);
  await blocks.return();
});

test.each([1, 1000, 2500, 3000])("resuming at %i starts exactly there", async (next) => {
  expect(await drain(echo(3, { next }).blocks)).toBe(range(next, 3 * PIECE));
});

test("long chunks shrink towards the end of the input", async () => {
  const sizes = [];
  async function* source() {
    yield [{ line: 1, count: 300, text: range(0, 300).trimEnd() }];
  }
  async function run({ spans: [{ count, text }] }) {
    sizes.push(count);
    await turn();
    const tally = { records: count, errors: 0, timeouts: 0 };
    return { ...tally, bytes: Buffer.from(`${text}\n`), milliseconds: 100 * count, metHardEntry: false };
  }
  const backlog = new Backlog("test", temporaryDirectory());
  const scheduler = new Scheduler(source(), { capacity: 4, chunkMs: 1000, run }, backlog, 0);
  expect(await drain(scheduler.blocks())).toBe(range(0, 300));
  expect(Math.max(...sizes)).toBe(10);
  expect(sizes.length).toBeLessThan(50);
  expect(sizes.slice(-4)).toEqual([1, 1, 1, 1]);
});

test("a chunk comes back at a hard entry", () => {
  const spans = [{ line: 1, count: 3, text: `6\n${HARD}\n10` }];
  const { bytes, metHardEntry } = workOnChunk({ operation: "factor", format: "text" }, spans, false, 1);
  // On a busy machine the first entry alone can use up the chunk's time.
  const rest = [{ line: 2, count: 2, text: `${HARD}\n10` }];
  const met =
    metHardEntry || workOnChunk({ operation: "factor", format: "text" }, rest, false, 1).metHardEntry;
  expect([String(Buffer.from(bytes)), met]).toEqual(["6: 2 3\n", true]);
});
