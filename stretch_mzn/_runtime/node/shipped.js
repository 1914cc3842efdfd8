// WebAssembly cannot start a program, but MiniZinc does not notice: it writes the FlatZinc, makes
// three pipes, and waits for the solver. This starts a shipped one then, and fills the pipe of its output.
"use strict";
const { execFileSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parentPort } = require("node:worker_threads");
const { expand } = require("./options.js");

// Each pipe is two streams, and MiniZinc reads the second and the third pipe.
const [OUTPUT_STREAM, ERROR_STREAM] = [3, 5];
const POLLIN = 1;
// SIGPIPE comes if MiniZinc reaches its time limit with solutions still unread.
const ASKS_TO_STOP = ["SIGINT", "SIGTERM", "SIGPIPE"];
const SWITCHES = {
  "-a": ["-a", "--all", "--all-solns", "--all-solutions", "--all-satisfaction"],
  "-i": ["-i", "--intermediate", "--intermediate-solutions"],
  "-s": ["-s", "--statistics", "--solver-statistics"],
};
const NUMBERS = {
  "-n": ["-n", "--num-solutions"],
  "-p": ["-p", "--parallel"],
  "-r": ["-r", "--seed", "--random-seed"],
};

// MiniZinc's own list of them never leaves its memory.
function solverArguments(last, elapsed) {
  const flags = Object.keys(SWITCHES).filter((flag) => last(...SWITCHES[flag]));
  for (const [flag, names] of Object.entries(NUMBERS)) {
    if (last(...names)) flags.push(flag, last(...names).value);
  }
  const [overall, own] = [last("--time-limit")?.value, last("-t", "--solver-time-limit")?.value];
  const limits = [overall > 0 && Math.max(1, Math.round(overall - elapsed)), own > 0 && Number(own)];
  return limits.some(Boolean) ? [...flags, "-t", Math.min(...limits.filter(Boolean))] : flags;
}

// No file keeps a name, so none is left behind however the run ends.
function start(executable, flags, flatzinc) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "stretch-mzn-"));
  try {
    // MiniZinc never yields, so it needs a pipe that blocks, and Node makes none itself.
    const pipe = path.join(folder, "output");
    execFileSync("/bin/sh", ["-c", 'command -p mkfifo "$0"', pipe]);
    // To open one end waits for the other, unless both are open already.
    const [both, output, writing] = ["r+", "r", "w"].map((mode) => fs.openSync(pipe, mode));
    const [model, errors] = [fs.openSync(flatzinc), fs.openSync(path.join(folder, "errors"), "w+")];
    const child = spawn(executable, [...flags, "-"], { stdio: [model, writing, errors] });
    for (const descriptor of [both, writing, model]) fs.closeSync(descriptor);
    fs.rmSync(flatzinc);
    parentPort?.postMessage({ solver: child.pid });
    return { child, output, errors, ending: once(child, "exit") };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

// MiniZinc cannot ask for the exit code, and takes the run for a failure unless its wait for the
// solver once came up empty. So that happens at the end, provided that the solver has answered.
function readingFrom(descriptor) {
  const buffer = Buffer.alloc(1 << 16);
  let [pending, owesSilence] = [buffer.subarray(0, 0), false];
  return {
    poll() {
      if (!pending.length) pending = buffer.subarray(0, fs.readSync(descriptor, buffer));
      const isSilent = owesSilence && !pending.length;
      owesSilence = pending.length > 0;
      return isSilent ? 0 : POLLIN;
    },
    read(_, heap, at, size) {
      const count = pending.copy(Buffer.from(heap.buffer, at, size));
      pending = pending.subarray(count);
      return count;
    },
  };
}

async function finish({ output, errors, ending }, io) {
  fs.closeSync(output);
  const [code, signal] = await ending;
  const text = Buffer.alloc(fs.fstatSync(errors).size);
  fs.readSync(errors, text, 0, text.length, 0);
  fs.closeSync(errors);
  io.stderr(text.toString("latin1"));
  if (!signal || ASKS_TO_STOP.includes(signal)) return code ?? 0;
  io.stderr(`CP-SAT was ended by ${signal}\n`);
  return 1;
}

// Takes the engine's run(job, io), and gives one that can also run the solvers of these configurations.
function withShipped(configurations, run) {
  return async (job, io) => {
    const [options, began] = [expand(job.args, job.cwd), performance.now()];
    const last = (...names) => options.findLast(({ name }) => names.includes(name));
    const tags = last("--solver")?.value?.toLowerCase().split(",");
    const configuration = configurations.find(({ id }) => tags?.every((tag) => tag.split("@")[0] === id));
    if (!configuration) return run(job, io);

    let [flatzinc, solver, pipeStreams] = [undefined, undefined, 0];
    const onStream = (stream) => {
      if (stream.path.endsWith(".fzn")) flatzinc = stream.path;
      if (!stream.path.startsWith("pipe[")) return;
      if (++pipeStreams === OUTPUT_STREAM) {
        const flags = solverArguments(last, performance.now() - began);
        solver = start(configuration.executable, flags, flatzinc);
        stream.stream_ops = { ...stream.stream_ops, ...readingFrom(solver.output) };
      } else if (pipeStreams === ERROR_STREAM) {
        stream.stream_ops = { ...stream.stream_ops, poll: () => 0 };
      }
    };
    const code = await run(job, { ...io, onStream });
    if (code) solver?.child.kill();
    const solverCode = solver ? await finish(solver, io) : 0;
    return code || solverCode;
  };
}

module.exports = { withShipped };
