// Cuts the input into chunks, keeps the executor busy, and gives the results back in the input's order.
//
// Chunks grow and shrink with the measured cost of an entry. One that meets a hard entry comes back early:
// the hard entry then runs alone, and those behind it go to other threads. Long chunks shrink towards the end
// of the input, so that all the workers finish together.

import type { Span } from "../input/files/lines.js";
import type { Backlog } from "./backlog.js";
import { CHUNK_MS, type Chunk, type ChunkResult, type Executor, HARD_MS } from "./chunk.js";
import type { Block } from "./records.js";
import { countEntries, splitSpans } from "./spans.js";

const MAX_CHUNK_ENTRIES = 16_384;
const MAX_GROWTH = 8;

export class Scheduler {
  /** Entries not yet started, in order. */
  private readonly waiting: Chunk[] = [];
  private waitingEntries = 0;
  private running = 0;
  private runningAlone = 0;
  /** The entries in a chunk of the executor's length, and in one of CHUNK_MS. */
  private size = { most: 1, least: 1 };
  /** How many entries in a row were hard. After two, the next is expected to be. */
  private hardStreak = 0;
  private input: "idle" | "reading" | "ended" = "idle";
  private entriesRead = 0;
  private stopped: { error: unknown } | undefined;
  private wake = (): void => {};

  /** `next` is the index of the first entry that has no record yet. */
  constructor(
    private readonly source: AsyncIterator<Span[]>,
    private readonly executor: Executor,
    private readonly backlog: Backlog,
    private next: number,
  ) {
    executor.onRoom = () => this.advance();
  }

  /** Makes {@link blocks} throw, once it has given what is ready. */
  stop(error: unknown): void {
    this.stopped ??= { error };
    this.wake();
  }

  async *blocks(): AsyncGenerator<Block> {
    try {
      for (;;) {
        const block = this.backlog.take(this.next);
        if (block !== undefined) this.next += block.records;
        this.advance();
        if (block !== undefined) yield block;
        else if (this.input === "ended" && this.running === 0 && this.next >= this.entriesRead) return;
        else if (this.stopped !== undefined) throw this.stopped.error;
        else await new Promise<void>((resolve) => (this.wake = resolve));
      }
    } finally {
      this.stop(undefined);
      this.backlog.close();
    }
  }

  private advance(): void {
    // A large backlog that is free to leave means that the output is the slow part.
    if (this.stopped !== undefined || (this.backlog.isLarge && this.backlog.has(this.next))) return;
    while (this.running < this.executor.capacity && this.waiting.length > 0) this.start(this.cut());
    const { capacity } = this.executor;
    const wanted = Math.min(this.size.most * capacity, MAX_CHUNK_ENTRIES) + capacity;
    if (this.input === "idle" && this.waitingEntries < wanted) {
      this.input = "reading";
      this.whenDone(this.source.next(), (read) => this.receiveInput(read));
    }
  }

  private whenDone<T>(work: Promise<T>, receive: (value: T) => void): void {
    work
      .then((value) => {
        if (this.stopped !== undefined) return;
        receive(value);
        this.advance();
        this.wake();
      })
      .catch((error) => this.stop(error));
  }

  private receiveInput({ done, value }: IteratorResult<Span[]>): void {
    this.input = done ? "ended" : "idle";
    if (done) return;
    const recorded = Math.max(0, this.next - this.entriesRead);
    this.enqueue(this.entriesRead + recorded, splitSpans(value, recorded)[1], false);
    this.entriesRead += countEntries(value);
  }

  private enqueue(first: number, spans: Span[], isAlone: boolean): void {
    if (spans.length === 0) return;
    const place = this.waiting.findLastIndex((other) => other.first < first) + 1;
    this.waiting.splice(place, 0, { first, spans, isAlone });
    this.waitingEntries += countEntries(spans);
  }

  private cut(): Chunk {
    const [{ first, spans, isAlone: isHard }] = this.waiting.splice(0, 1);
    const inherited = this.executor.inherited?.get(first);
    const isAlone = isHard || (inherited?.isAlone ?? this.hardStreak >= 2);
    const gaps = [...(this.executor.inherited?.keys() ?? [])].map((start) => start - first);
    const share = Math.ceil(this.waitingEntries / this.executor.capacity);
    const fitting = this.input === "ended" ? Math.max(this.size.least, share) : Infinity;
    const size = isAlone
      ? 1
      : (inherited?.count ?? Math.min(this.size.most, fitting, ...gaps.filter((gap) => gap > 0)));
    const [taken, rest] = splitSpans(spans, size);
    this.waitingEntries -= countEntries(spans);
    this.enqueue(first + size, rest, false);
    return { first, spans: taken, isAlone };
  }

  private start(chunk: Chunk): void {
    this.running++;
    if (chunk.isAlone) this.runningAlone++;
    const rivals = this.hardStreak >= 2 ? this.running + this.waitingEntries : this.runningAlone;
    this.whenDone(this.executor.run(chunk, rivals), (result) => this.receiveResult(chunk, result));
  }

  private receiveResult(chunk: Chunk, result: ChunkResult): void {
    const { records, milliseconds, metHardEntry } = result;
    this.running--;
    if (chunk.isAlone) this.runningAlone--;
    if (records > 0) {
      this.backlog.put(chunk.first, result);
      const limit = Math.min(this.size.most * MAX_GROWTH, MAX_CHUNK_ENTRIES);
      const sizeFor = (chunkMs: number): number =>
        Math.max(1, Math.min(limit, Math.floor((records * chunkMs) / Math.max(milliseconds, 0.01))));
      this.size = { most: sizeFor(this.executor.chunkMs ?? CHUNK_MS), least: sizeFor(CHUNK_MS) };
      if (milliseconds < records * HARD_MS) this.hardStreak = 0;
    }
    if (metHardEntry) this.hardStreak++;
    const [hard, rest] = splitSpans(splitSpans(chunk.spans, records)[1], metHardEntry ? 1 : 0);
    this.enqueue(chunk.first + records, hard, true);
    this.enqueue(chunk.first + records + hard.length, rest, false);
  }
}
