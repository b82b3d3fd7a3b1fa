// The way to Redis. BullMQ and its client are optional, so they are loaded here and only when asked for.
// The password goes to the client and nowhere else: messages name the server by host and port.

import { createRequire } from "node:module";
import type { Redis } from "ioredis";
import { failure, messageOf } from "../runtime/errors.js";
import type { Address } from "./address.js";

const CONNECT_TIMEOUT_MS = 5000;
const MOST_RETRY_MS = 1000;

/** Both are CommonJS, and an import would scan all their sources for exports first. */
function loadLibraries(caller: string) {
  try {
    const require = createRequire(import.meta.url);
    const bullmq: typeof import("bullmq") = require("bullmq");
    const { Redis }: typeof import("ioredis") = require("ioredis");
    return { bullmq, Redis };
  } catch (error) {
    const message = `working on a cluster needs BullMQ and ioredis: npm install bullmq ioredis (${messageOf(error).split("\n")[0]})`;
    throw failure("ERR_UNAVAILABLE", caller, message);
  }
}

/** Waits for `work`, but not for ever: a command waits in the client for as long as Redis is away. */
export async function within<T>(milliseconds: number, work: Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const limit = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), milliseconds);
  });
  return Promise.race([work, limit]).finally(() => clearTimeout(timer));
}

export class Connection {
  /** When the connection was lost, while it is. */
  lostAt: number | undefined;
  private state: "opening" | "open" | "closed" = "opening";
  readonly client: Redis;

  private constructor(
    readonly caller: string,
    readonly address: Address,
    readonly bullmq: typeof import("bullmq"),
    Client: typeof Redis,
  ) {
    this.client = new Client({
      ...address.options,
      lazyConnect: true,
      connectTimeout: CONNECT_TIMEOUT_MS,
      disconnectTimeout: 100,
      maxRetriesPerRequest: null,
      retryStrategy: (attempt) => (this.state === "open" ? Math.min(50 * attempt, MOST_RETRY_MS) : null),
    });
  }

  /** The first attempt must succeed. After that, a lost connection is made again for as long as it takes. */
  static async open(
    caller: string,
    address: Address,
    onNotice?: (message: string) => void,
  ): Promise<Connection> {
    const { bullmq, Redis } = loadLibraries(caller);
    const connection = new Connection(caller, address, bullmq, Redis);
    await connection.connect();
    connection.watch(onNotice);
    return connection;
  }

  /** The key whose presence tells a worker to drop a job. */
  stopKey(jobId: string): string {
    return `bull:${this.address.queue}:primekit-stop:${jobId}`;
  }

  /** The client's errors hold the failed command, which may be AUTH, so only their text is passed on. */
  describe(error: unknown): string {
    const { password } = this.address.options;
    const text = messageOf(error instanceof AggregateError ? error.errors[0] : error).split(", with args")[0];
    return `Redis at ${this.address.label}: ${password ? text.replaceAll(password, "***") : text}`;
  }

  unavailable(error: unknown): Error {
    return failure("ERR_UNAVAILABLE", this.caller, `cannot use ${this.describe(error)}`);
  }

  close(): void {
    this.state = "closed";
    this.client.disconnect();
  }

  private async connect(): Promise<void> {
    let problem: unknown;
    this.client.on("error", (error) => {
      problem ??= error;
    });
    const attempt = this.client.connect().then(() => this.client.ping());
    const answer = await within(CONNECT_TIMEOUT_MS, attempt).catch((error) => {
      problem ??= error;
    });
    if (answer === undefined || problem !== undefined) {
      this.close();
      throw this.unavailable(problem ?? `no answer in ${CONNECT_TIMEOUT_MS / 1000} s`);
    }
    this.state = "open";
  }

  private watch(onNotice?: (message: string) => void): void {
    this.client.on("close", () => {
      if (this.state !== "open" || this.lostAt !== undefined) return;
      this.lostAt = performance.now();
      onNotice?.(this.describe("the connection is lost; trying again"));
    });
    this.client.on("ready", () => {
      if (this.lostAt !== undefined) onNotice?.(this.describe("connected again"));
      this.lostAt = undefined;
    });
  }
}
