// The input of a batch, read as a stream.

import { createHash, randomUUID } from "node:crypto";
import { type FileHandle, open, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline, Readable } from "node:stream";
import type { NumberFileOptions } from "../input/files/columns.js";
import type { Span } from "../input/files/lines.js";
import { NumberScanner } from "../input/files/scanner.js";
import { isGzip } from "../input/files/text.js";
import { failure, isPrimekitError, messageOf } from "../runtime/errors.js";
import { joinSpans } from "./spans.js";

const PIECE_BYTES = 2 ** 18;
/** Strings this short live in V8's young generation. Each longer one would get new pages of its own. */
const TEXT_BYTES = 2 ** 16;

async function* gunzipIfPacked(source: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
  let start = Buffer.alloc(0);
  while (start.length < 2) {
    const { done, value } = await source.next();
    if (done) break;
    start = Buffer.concat([start, value]);
  }
  const isPacked = isGzip(start);
  const whole = async function* () {
    yield start;
    for await (const piece of source) yield isPacked ? Buffer.from(piece) : piece;
  };
  if (!isPacked) return yield* whole();
  const { createGunzip } = await import("node:zlib");
  // An error reaches the reader of the last stream.
  yield* pipeline(
    Readable.from(whole(), { highWaterMark: 1 }),
    createGunzip({ chunkSize: PIECE_BYTES }),
    () => {},
  );
}

/** Up to the last line feed, if there is one. Text that is cut there need not be copied to be joined again. */
const wholeLines = (bytes: Uint8Array): Uint8Array =>
  bytes.subarray(0, bytes.lastIndexOf(0x0a) + 1 || undefined);

export class Source {
  private bytesRead = 0;
  /** The size and the time of the last change, for a regular file. */
  private stamp: { size: number; mtimeMs: number } | undefined;
  /** Undefined for standard input. */
  private file: FileHandle | undefined;

  constructor(
    private readonly caller: string,
    private readonly path: string,
  ) {}

  get name(): string {
    return this.path === "-" ? "standard input" : this.path;
  }

  /** The share of the input that has been read, if its size is known. */
  get fractionRead(): number | undefined {
    return this.stamp?.size ? this.bytesRead / this.stamp.size : undefined;
  }

  async open(): Promise<void> {
    if (this.path === "-") return;
    try {
      this.file = await open(this.path);
      const stats = await this.file.stat();
      if (stats.isDirectory()) throw new Error("it is a directory");
      if (stats.isFile()) this.stamp = stats;
    } catch (error) {
      throw this.unreadable(error);
    }
  }

  /** The SHA-256 of the input. A pipe can be read only once, so it is copied to a temporary file first. */
  async fingerprint(signal: AbortSignal | undefined): Promise<string> {
    const hash = createHash("sha256");
    try {
      if (this.stamp === undefined) await this.keepCopy(signal);
      for await (const piece of this.pieces()) {
        signal?.throwIfAborted();
        hash.update(piece);
      }
    } catch (error) {
      throw this.unreadable(error);
    }
    this.bytesRead = 0;
    return hash.digest("hex");
  }

  /** The entries, some thousands at a time. */
  async *spans(options: NumberFileOptions): AsyncGenerator<Span[]> {
    const scanner = new NumberScanner(this.caller, options);
    try {
      for await (const piece of gunzipIfPacked(this.pieces())) {
        const spans: Span[][] = [];
        for (let at = 0; at < piece.length; ) {
          const part = wholeLines(piece.subarray(at, at + TEXT_BYTES));
          spans.push(joinSpans(scanner.push(part, false)));
          at += part.length;
        }
        yield spans.flat();
      }
      yield joinSpans(scanner.push(new Uint8Array(0), true));
    } catch (error) {
      throw this.unreadable(error);
    }
  }

  async close(): Promise<void> {
    if (this.path === "-") process.stdin.destroy();
    // A read from a named pipe may never return, and closing waits for it.
    const closing = this.file?.close();
    if (this.stamp !== undefined) await closing;
  }

  /** Each piece is overwritten by the next. */
  private async *pieces(): AsyncGenerator<Uint8Array> {
    const { file, stamp } = this;
    if (file === undefined) return yield* process.stdin;
    const buffer = Buffer.allocUnsafe(PIECE_BYTES);
    for (;;) {
      const { bytesRead } = await file.read(buffer, 0, PIECE_BYTES, stamp ? this.bytesRead : null);
      // Checked after each read, so that no entry ever comes from a changed file.
      const now = stamp && (await file.stat());
      if (now?.size !== stamp?.size || now?.mtimeMs !== stamp?.mtimeMs) {
        throw failure("ERR_FILE_CONFLICT", this.caller, `${this.name} changed while it was being read`);
      }
      if (bytesRead === 0) return;
      this.bytesRead += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  }

  private async keepCopy(signal: AbortSignal | undefined): Promise<void> {
    const path = join(tmpdir(), `primekit-${randomUUID()}`);
    const copy = await open(path, "wx+", 0o600);
    const stopWaiting = (): void => void (this.file === undefined && process.stdin.destroy());
    signal?.addEventListener("abort", stopWaiting);
    try {
      await unlink(path);
      for await (const piece of this.pieces()) {
        signal?.throwIfAborted();
        await copy.writeFile(piece);
      }
    } finally {
      signal?.removeEventListener("abort", stopWaiting);
      await this.file?.close();
      this.file = copy;
    }
    this.stamp = await copy.stat();
    this.bytesRead = 0;
  }

  private unreadable(error: unknown): Error {
    if (isPrimekitError(error)) return error;
    return failure("ERR_FILE", this.caller, `cannot read ${this.name}: ${messageOf(error)}`);
  }
}
