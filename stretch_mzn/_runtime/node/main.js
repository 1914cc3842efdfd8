// node main.js DIST ARGS...   behaves as the `minizinc` executable.
// node main.js DIST --serve   stays warm: one JSON job a line in, one JSON result a line out.
"use strict";
const fs = require("node:fs");
const { isMainThread } = require("node:worker_threads");
const { loadEngine } = require("./engine.js");
const interrupts = require("./interrupts.js");

const SIGPIPE_EXIT = 141;

// MiniZinc never yields to the event loop, so all input and output must block.
function blocking(operation) {
  for (;;) {
    try {
      return operation();
    } catch (error) {
      if (error.code === "EPIPE") process.exit(SIGPIPE_EXIT);
      if (error.code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

const writerTo = (descriptor) => (bytes) => {
  for (let at = 0; at < bytes.length; ) at += blocking(() => fs.writeSync(descriptor, bytes, at));
};

function byLine(change, write) {
  let pending = "";
  return (bytes) => {
    const lines = bytes.toString("latin1").split("\n");
    lines[0] = pending + lines[0];
    pending = lines.pop();
    for (const line of lines) write(Buffer.from(change(`${line}\n`), "latin1"));
  };
}

// Chuffed runs inside MiniZinc here. If it fails while it reads the model, it prints its verdict
// itself, as plain text, which no reader of the JSON stream would understand.
function keepStreamValid(args, write) {
  if (!args.includes("--json-stream")) return write;
  return byLine((line) => {
    if (line === "=====UNSATISFIABLE=====\n") return '{"type": "status", "status": "UNSATISFIABLE"}\n';
    if (!line.startsWith("%")) return line;
    return `{"type": "comment", "comment": ${JSON.stringify(line.slice(0, -1))}}\n`;
  }, write);
}

async function serve(run) {
  for await (const line of require("node:readline").createInterface({ input: process.stdin })) {
    const [out, err] = [[], []];
    const job = JSON.parse(line);
    const code = await run(job, {
      stdin: () => 0,
      stdout: keepStreamValid(job.args, (bytes) => out.push(bytes)),
      stderr: (bytes) => err.push(bytes),
    });
    const [stdout, stderr] = [out, err].map((chunks) => Buffer.concat(chunks).toString());
    writerTo(1)(Buffer.from(`${JSON.stringify({ code, stdout, stderr })}\n`));
  }
  return 0;
}

function runOnce(run, args) {
  const stdin = (into) => blocking(() => fs.readSync(0, into));
  interrupts.jumpClocksOnInterrupt();
  const [out, stderr] = [1, 2].map(writerTo).map((write) => {
    const corrected = byLine(interrupts.withoutJump, write);
    return (bytes) => (interrupts.isInterrupted() ? corrected : write)(bytes);
  });
  return run({ args, cwd: process.cwd() }, { stdin, stdout: keepStreamValid(args, out), stderr });
}

const [dist, ...args] = process.argv.slice(2);
const exit = (code) => process.exit(code);
if (args[0] === "--serve") serve(loadEngine(dist, { reuse: true })).then(exit);
else if (isMainThread) interrupts.supervise(__filename);
else runOnce(loadEngine(dist, { timeLimit: interrupts.TIME_LIMIT }), args).then(exit);
