// The output file of a batch that can be resumed. Each write goes in three steps: the state file announces it,
// it is appended, and it is flushed to disk. So whenever the process or the machine dies, the file ends inside
// the announced write, and resuming either keeps that write whole or cuts it off.

import { randomUUID } from "node:crypto";
import { constants, existsSync, realpathSync, statSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { crc32 } from "node:zlib";
import type { Checkpoint } from "../runtime/checkpoint.js";
import { failure, isPrimekitError, messageOf } from "../runtime/errors.js";
import { release } from "../runtime/release.js";
import { Lock } from "./lock.js";
import { addTallies, type Block, EMPTY_TALLY, type Tally } from "./records.js";
import { type BatchState, describeMismatch, type Identity, openState, type Position } from "./state.js";

const WRITE_BYTES = 2 ** 22;
const WRITE_INTERVAL_MS = 250;
const ANNOUNCED_BYTES = 96;

/** Where the blocks of a batch go. */
export interface Sink {
  /** Names the batch, and stays the same when it is resumed. */
  readonly id: string;
  /** What an earlier run left; undefined when nothing has been written, not even a header. */
  readonly resumed?: Tally;
  readonly isComplete?: boolean;
  /** Set by the caller, and told when a write that nobody was waiting for has failed. */
  onError?: (error: unknown) => void;
  /** Takes the block over: its bytes may be gone afterwards. */
  write(block: Block): void | Promise<void>;
  close(isComplete: boolean): Promise<void>;
}

export const newBatchId = (): string => randomUUID().replaceAll("-", "");

export class ResumableFile implements Sink {
  resumed: Tally | undefined;
  onError?: (error: unknown) => void;
  private queued: Block[] = [];
  private queuedBytes = 0;
  private timer: NodeJS.Timeout | undefined;
  /** The writes so far, one after the other. Once one has failed, none follows. */
  private writes = Promise.resolve();

  private constructor(
    private readonly caller: string,
    private readonly path: string,
    private readonly lock: Lock,
    private readonly file: FileHandle,
    private readonly store: Checkpoint<BatchState>,
    private state: BatchState,
  ) {}

  static async open(caller: string, name: string, identity: Identity): Promise<ResumableFile> {
    let lock: Lock | undefined;
    let file: FileHandle | undefined;
    try {
      const path = existsSync(name) ? realpathSync(name) : name;
      lock = new Lock(caller, path);
      const store = openState(caller, path);
      // An empty file has nothing to lose, and deleting the output is the way to start again.
      const isEmpty = !statSync(path, { throwIfNoEntry: false })?.size;
      const mismatch = store.resumed && describeMismatch(store.resumed.identity, identity);
      if (!isEmpty && (store.resumed === undefined || mismatch)) {
        const why = mismatch ?? "exists, and no batch is known to have written it";
        throw failure("ERR_FILE_CONFLICT", caller, `${name} ${why}; delete it or name another output`);
      }
      const written = { ...EMPTY_TALLY, bytes: 0, crc32: 0 };
      const id = (!mismatch && store.resumed?.id) || newBatchId();
      const state = (!isEmpty && store.resumed) || { id, identity, written, isComplete: false };
      if (isEmpty) store.save(state);
      file = await open(path, constants.O_RDWR | constants.O_CREAT | constants.O_APPEND);
      const output = new ResumableFile(caller, path, lock, file, store, state);
      await output.recover();
      return output;
    } catch (error) {
      await file?.close();
      lock?.release();
      throw isPrimekitError(error)
        ? error
        : failure("ERR_FILE", caller, `cannot write ${name}: ${messageOf(error)}`);
    }
  }

  get id(): string {
    return this.state.id;
  }

  get isComplete(): boolean {
    return this.state.isComplete;
  }

  async write(block: Block): Promise<void> {
    this.queued.push(block);
    this.queuedBytes += block.bytes.length;
    const flush = (): void => void this.flush().catch((error) => this.onError?.(error));
    if (this.queuedBytes < WRITE_BYTES) {
      this.timer ??= setTimeout(flush, WRITE_INTERVAL_MS);
    } else {
      // One write goes to the disk while the next is gathered.
      await this.writes;
      flush();
    }
  }

  async close(isComplete: boolean): Promise<void> {
    try {
      await this.flush();
      if (this.state.isComplete) return;
      this.lock.requireHeld();
      this.store.save({ ...this.state, isComplete });
    } finally {
      await this.file.close();
      this.lock.release();
    }
  }

  private flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const blocks = this.queued;
    this.queued = [];
    this.queuedBytes = 0;
    if (blocks.length > 0) this.writes = this.writes.then(() => this.append(blocks));
    return this.writes;
  }

  private async append(blocks: Block[]): Promise<void> {
    const before = this.state.written;
    const parts = blocks.map((block) => block.bytes).filter((bytes) => bytes.length > 0);
    const written: Position = {
      ...blocks.reduce(addTallies, before),
      bytes: parts.reduce((sum, bytes) => sum + bytes.length, before.bytes),
      crc32: parts.reduce((crc, bytes) => crc32(bytes, crc), before.crc32),
    };
    const start = Buffer.concat(parts, Math.min(ANNOUNCED_BYTES, written.bytes - before.bytes)).toString(
      "hex",
    );
    this.lock.requireHeld();
    const stats = await this.file.stat();
    if (stats.size !== before.bytes || stats.nlink === 0) throw this.changed();
    try {
      this.store.save({ ...this.state, writing: { ...written, start } });
      // After a short write, the next call is the one that says why.
      const { bytesWritten } = await this.file.writev(parts);
      if (before.bytes + bytesWritten < written.bytes) {
        await this.file.appendFile(Buffer.concat(parts).subarray(bytesWritten));
      }
      await this.file.datasync();
    } catch (error) {
      const why = messageOf(error).replace(`${this.caller}: `, "");
      throw failure("ERR_FILE", this.caller, `cannot write ${this.path}: ${why}; the same command resumes`);
    }
    this.state = { ...this.state, written };
    parts.forEach(release);
  }

  private async recover(): Promise<void> {
    const { writing, ...state } = this.state;
    const { size } = await this.file.stat();
    const end = state.written.bytes;
    if (size < end || size > (writing?.bytes ?? end)) throw this.changed();
    if ((await this.checksum(0, end, 0)) !== state.written.crc32) throw this.changed();
    if (size === writing?.bytes && (await this.checksum(end, size, state.written.crc32)) === writing.crc32) {
      const { start: _, ...written } = writing;
      state.written = written;
      await this.file.datasync();
    } else if (writing !== undefined && size > end) {
      const { buffer } = await this.file.read(Buffer.alloc(Math.min(ANNOUNCED_BYTES, size - end)), {
        position: end,
      });
      // After a power cut, a file system may show zeros where the write should be.
      if (!writing.start.startsWith(buffer.toString("hex")) && buffer.some(Boolean)) throw this.changed();
      this.lock.requireHeld();
      await this.file.truncate(end);
    }
    this.state = state;
    if (state.written.bytes > 0) this.resumed = state.written;
  }

  private async checksum(from: number, to: number, initial: number): Promise<number> {
    const buffer = Buffer.allocUnsafe(Math.min(WRITE_BYTES, to - from));
    let crc = initial;
    for (let at = from; at < to; ) {
      const { bytesRead } = await this.file.read(buffer, 0, Math.min(buffer.length, to - at), at);
      if (bytesRead === 0) throw this.changed();
      crc = crc32(buffer.subarray(0, bytesRead), crc);
      at += bytesRead;
    }
    return crc;
  }

  private changed(): Error {
    const message = `${this.path} was changed by something else; delete it or name another output`;
    return failure("ERR_FILE_CONFLICT", this.caller, message);
  }
}
