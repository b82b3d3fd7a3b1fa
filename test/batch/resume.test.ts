import {
  appendFileSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { runBatch } from "primekit/batch";
import { describe, expect, test } from "vitest";
import { cli, cliPath, root, run, temporaryDirectory } from "../support/index.ts";
import { batchFiles, HARD, parseLines, randomNumbers, startCli, until } from "./support.ts";

const read = (path) => readFileSync(path, "utf8");
const hasRecords = (path) => existsSync(path) && statSync(path).size > 0;
const conflict = (message) => ({ code: "ERR_FILE_CONFLICT", message: expect.stringMatching(message) });

describe("the same command resumes", () => {
  test.each([
    ["SIGKILL", { signal: "SIGKILL" }],
    ["SIGINT", { status: 130, stderr: "primekit: interrupted; the same command resumes\n" }],
  ])("after %s, and refuses a second writer meanwhile", async (signal, ending) => {
    const numbers = [...randomNumbers(500, 30), HARD, ...randomNumbers(500, 31)];
    const { input, out, directory } = batchFiles(numbers);
    const args = ["batch", "factor", input, "--out", out, "--timeout", "1.5", "--threads", "1"];
    const first = startCli(args);
    await until(() => hasRecords(out));
    first.child.kill("SIGSTOP");
    expect(cli(args)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`by process ${first.child.pid}`),
    });
    first.child.kill(signal);
    expect(await first.stop("SIGCONT")).toMatchObject(ending);

    expect(cli(args)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/1001 records.* from an earlier run/),
    });
    expect(parseLines(read(out)).map(({ n }) => n)).toEqual(numbers.map(String));
    expect(readdirSync(directory).filter((name) => !name.endsWith(".tmp"))).toEqual([
      "in.txt",
      "out.jsonl",
      "out.jsonl.state",
    ]);
  });

  test.each([
    ["factor", "out.csv"],
    ["gcd", "out.jsonl"],
  ])("after a full disk: %s to %s", (operation, name) => {
    const { input, out } = batchFiles(["6", "oops+", ...randomNumbers(5000, 30)], name);
    const args = ["batch", operation, input, "--out", out, "--threads", "1"];
    // A limit on the file size fails a write halfway, as a full disk does.
    for (const blocks of operation === "gcd" ? [100] : [0, 3, 100]) {
      const limited = run("sh", [
        "-c",
        `ulimit -f ${blocks}; exec "$@"`,
        "sh",
        process.execPath,
        cliPath,
        ...args,
      ]);
      expect(limited).toMatchObject({ status: 1, stderr: expect.stringMatching(/cannot write .*EFBIG/) });
    }
    expect(cli(args).stderr).toMatch(/5001 ok, 1 error/);
    expect(read(out)).toBe(cli(["batch", operation, input, "--format", name.slice(4)]).stdout);
  });

  test("after a full disk, met by a write that runs behind the work", () => {
    const { input, out } = batchFiles(randomNumbers(200_000, 30), "out.jsonl");
    const args = ["batch", "factor", input, "--out", out, "--threads", "1"];
    const limited = run("sh", ["-c", 'ulimit -f 12000; exec "$@"', "sh", process.execPath, cliPath, ...args]);
    expect(limited).toMatchObject({ status: 1, stderr: expect.stringMatching(/cannot write .*EFBIG/) });
    expect(cli(args).stderr).toMatch(/from an earlier run.*200000 ok/);
    cli(["batch", "factor", input, "--out", `${out}.whole.jsonl`]);
    expect(read(out) === read(`${out}.whole.jsonl`)).toBe(true);
  });

  test("a finished batch is left as it is, from a pipe too", () => {
    const { out } = batchFiles([]);
    const again = (input) => cli(["batch", "isprime", "-", "--out", out], { input });
    expect(again("5\n1.5\n").status).toBe(1);
    const text = read(out);
    expect(again("5\n1.5\n")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("already complete"),
    });
    expect(again("7\n").stderr).toMatch(/input file has changed/);
    expect(read(out)).toBe(text);
  });
});

describe("files that are not this batch's are left alone", () => {
  test("an existing file, the input itself, and strangers named like the state and the lock", async () => {
    const { input, out } = batchFiles([6]);
    await expect(runBatch("factor", input, { out: input })).rejects.toMatchObject(conflict(/exists/));
    for (const path of [out, `${out}.state`, `${out}.lock`]) {
      writeFileSync(path, "my thesis\n");
      await expect(runBatch("factor", input, { out })).rejects.toThrow(path);
      expect(read(path)).toBe("my thesis\n");
      rmSync(path);
    }
    expect(read(input)).toBe("6\n");
  });

  test("another input, operation or output", async () => {
    const { input, out } = batchFiles([6, 10]);
    await runBatch("factor", input, { out });
    const text = read(out);
    await expect(runBatch("isprime", input, { out })).rejects.toMatchObject(
      conflict(/operation factor, not isprime/),
    );
    for (const changed of [`${text}note\n`, text.replace("10", "11"), text.slice(0, -5)]) {
      writeFileSync(out, changed);
      await expect(runBatch("factor", input, { out })).rejects.toMatchObject(
        conflict(/changed by something else/),
      );
      expect(read(out)).toBe(changed);
    }
    writeFileSync(input, "6\n11\n");
    await expect(runBatch("factor", input, { out })).rejects.toMatchObject(
      conflict(/input file has changed/),
    );
    rmSync(out);
    expect(await runBatch("factor", input, { out })).toMatchObject({ records: 2, resumed: 0 });
  });

  test("an input that changes during the run", async () => {
    const { input } = batchFiles(Array(200_000).fill("1000003"));
    const out = () => appendFileSync(input, "7\n");
    await expect(runBatch("factor", input, { out })).rejects.toMatchObject(
      conflict(/while it was being read/),
    );
  });

  test("a lock from another machine holds until it goes silent", async () => {
    const { input, out } = batchFiles([6]);
    writeFileSync(`${out}.lock`, "primekit-lock 1 4242 - elsewhere -\n");
    await expect(runBatch("factor", input, { out })).rejects.toMatchObject(conflict(/4242 on elsewhere/));
    run("touch", ["-d", "2 minutes ago", `${out}.lock`]);
    expect(await runBatch("factor", input, { out })).toMatchObject({ records: 1 });
  });
});

describe("version 1 samples", () => {
  const samples = join(root, "test/samples/batch");

  test.each(["jsonl", "csv", "txt"])("records are still written as in factors.%s", async (extension) => {
    const out = join(temporaryDirectory(), `factors.${extension}`);
    await runBatch("factor", join(samples, "numbers.txt"), { out });
    expect(read(out)).toBe(read(join(samples, `factors.${extension}`)));
  });

  test("a batch that died in the middle of a write is resumed, unless other text is there", async () => {
    const directory = temporaryDirectory();
    cpSync(samples, directory, { recursive: true });
    const [input, out] = [join(directory, "numbers.txt"), join(directory, "torn.jsonl")];
    const torn = read(out);
    writeFileSync(out, `${torn.slice(0, torn.lastIndexOf("\n") + 1)}a note`);
    await expect(runBatch("factor", input, { out })).rejects.toMatchObject(
      conflict(/changed by something else/),
    );
    writeFileSync(out, torn);
    expect(await runBatch("factor", input, { out })).toMatchObject({ records: 5, errors: 1, resumed: 2 });
    expect(read(out)).toBe(read(join(samples, "factors.jsonl")));
  });
});
