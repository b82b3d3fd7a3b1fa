// primekit batch as a whole program: against the plain command, at ten times the size, and on two workers.

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { nextPrime } from "primekit";
import { seededRandom } from "#internal/runtime/random.js";
import type { Comparison, Timing } from "../harness/comparison.js";
import { programPeer, selfPeer } from "../harness/peers.js";
import { cliPath, digestText, medianSeconds, runProgram } from "../harness/timing.js";

const MILLION = 1e6;
const SLOW_FACTOR_BITS = 90;
const ITEMS = 300;

async function inDirectory(work: (directory: string) => Timing | Promise<Timing>): Promise<Timing> {
  const directory = mkdtempSync(join(tmpdir(), "primekit-bench-"));
  try {
    return await work(directory);
  } finally {
    rmSync(directory, { recursive: true });
  }
}

/** Times a shell command that reads the file "$2" of 50-bit numbers and writes the file "$3". */
function timeOnWords(command: string, seed: bigint, millions: number, name = "out.txt"): Promise<Timing> {
  return inDirectory((directory) => {
    const [input, out] = [join(directory, "in.txt"), join(directory, name)];
    const random = seededRandom(seed);
    for (let part = 0; part < millions; part++) {
      appendFileSync(
        input,
        Array.from({ length: MILLION }, () => `${random.bits(49) + 2n ** 49n}\n`).join(""),
      );
    }
    let megabytes = 0;
    const seconds = medianSeconds(() => {
      rmSync(out, { force: true });
      const run = runProgram([
        "sh",
        "-c",
        `exec "$0" "$1" ${command}`,
        process.execPath,
        cliPath,
        input,
        out,
      ]);
      megabytes = run.megabytes;
      return run.seconds;
    });
    return { seconds, megabytes, result: String(runProgram(["cksum", out]).output).split(" ")[0] };
  });
}

function slowItems(seed: bigint): string {
  const random = seededRandom(seed);
  const prime = (): bigint =>
    nextPrime(random.bits(SLOW_FACTOR_BITS - 1) + 2n ** BigInt(SLOW_FACTOR_BITS - 1));
  return Array.from({ length: ITEMS }, () => `${prime() * prime()}\n`).join("");
}

async function startUntil(
  command: string[],
  stream: "stdout" | "stderr",
  sign: string,
): Promise<ChildProcess> {
  const child = spawn(command[0], command.slice(1));
  await new Promise((resolve, reject) => {
    (child[stream] as Readable).on("data", (data) => String(data).includes(sign) && resolve(undefined));
    child.on("close", () => reject(new Error(`${command[0]} ended early`)));
  });
  return child;
}

function timeOnWorkers(seed: bigint, workers: number): Promise<Timing> {
  return inDirectory(async (directory) => {
    const probe = createServer().listen(0, "127.0.0.1");
    await once(probe, "listening");
    const { port } = probe.address() as AddressInfo;
    await once(probe.close(), "close");
    const server = [
      "redis-server",
      "--bind",
      "127.0.0.1",
      "--port",
      `${port}`,
      "--dir",
      directory,
      "--save",
      "",
    ];
    const primekit = (...args: string[]): string[] => [
      process.execPath,
      cliPath,
      ...args,
      "--redis",
      `redis://127.0.0.1:${port}`,
    ];
    const children = [await startUntil(server, "stdout", "Ready to accept")];
    try {
      while (children.length <= workers)
        children.push(await startUntil(primekit("worker", "--threads", "1"), "stderr", "serving"));
      const { output, seconds, megabytes } = runProgram(primekit("batch", "factor", "-"), slowItems(seed));
      return { seconds, megabytes, result: digestText(output) };
    } finally {
      for (const child of children) child.kill("SIGKILL");
    }
  });
}

const BATCH = 'batch factor "$2" --out "$3"';

export const comparisons: Comparison[] = [
  {
    id: "batch-job-factor",
    job: "batch factor, 10^6 50-bit numbers to a resumable file",
    peer: selfPeer("primekit factor"),
    target: 1 / 1.5,
    ours: (seed) => timeOnWords(BATCH, seed, 1),
    theirs: (seed) => timeOnWords('factor < "$2" > "$3"', seed, 1),
  },
  {
    id: "batch-job-factor-jsonl",
    job: "batch factor, 10^6 50-bit numbers to JSON Lines",
    ours: (seed) => timeOnWords(BATCH, seed, 1, "out.jsonl"),
  },
  {
    id: "batch-job-factor-1e7",
    job: "batch factor, 10^7 50-bit numbers, for its memory",
    slow: true,
    ours: (seed) => timeOnWords(BATCH, seed, 10),
  },
  {
    id: "batch-job-two-workers",
    job: `${ITEMS} semiprimes of about 100 ms on two one-thread workers`,
    peer: programPeer("one worker, on Redis", "apt install redis-server", ["redis-server", "--version"]),
    target: 1.8,
    slow: true,
    ours: (seed) => timeOnWorkers(seed, 2),
    theirs: (seed) => timeOnWorkers(seed, 1),
  },
];
