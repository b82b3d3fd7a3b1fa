// The unit of work that goes to a thread or to another machine.

import type { Span } from "../input/files/lines.js";
import type { BatchFormat, BatchOperation, Block } from "./records.js";

/** A chunk is sized to take this long: enough to hide the cost of sending it, and little to lose. */
export const CHUNK_MS = 100;
/** An entry that takes longer is hard: it is put off, and then run by itself. */
export const HARD_MS = 300;

/** What is to be done to every entry. */
export interface Task {
  operation: BatchOperation;
  format: BatchFormat;
  /** Milliseconds for each entry. */
  timeout?: number;
}

export interface Chunk {
  /** The index of the first entry in the input. */
  first: number;
  spans: Span[];
  /** A single entry, which takes as long as it needs. */
  isAlone: boolean;
}

/** The records of the chunk's first entries; the others were not reached in time. */
export interface ChunkResult extends Block {
  /** The time that went into these records. */
  milliseconds: number;
  /** Whether the next entry was put off as hard. */
  metHardEntry: boolean;
}

/** Where chunks are run. */
export interface Executor {
  /** How many chunks it can use at once. */
  readonly capacity: number;
  /** Where sending costs more, chunks take this long instead of {@link CHUNK_MS}, until the input runs short. */
  readonly chunkMs?: number;
  /** Set by the scheduler, and called when the capacity has grown. */
  onRoom?: () => void;
  /** The chunks that an earlier process left running, by their first entry. They are cut the same way again. */
  readonly inherited?: ReadonlyMap<number, { count: number; isAlone: boolean }>;
  /** `rivals` is the number of hard entries, this one included, that can share the threads. */
  run(chunk: Chunk, rivals: number): Promise<ChunkResult>;
  /** Stops all work. `isForGood` unless a later process may resume the batch. */
  close(isForGood: boolean): Promise<void>;
}
