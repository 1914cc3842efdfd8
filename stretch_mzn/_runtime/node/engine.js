// Loads npm's WebAssembly build of MiniZinc and runs its `main`.
"use strict";
const fs = require("node:fs");
const path = require("node:path");
const { keepingBoxedNumbers } = require("./boxed_numbers.js");
const { replaceInvokes } = require("./direct_calls.js");
const { overlayHostFiles } = require("./host_files.js");
const { configureSolvers } = require("./solvers.js");

// The package's worker hides the Emscripten factory behind a message handler that has no
// standard input, no streaming and no host files. The pinned hash keeps this text in place.
const HANDLER_START = 'let s=null;addEventListener("message"';
const TOO_DEEP = "the model recurses too deeply for the embedded MiniZinc; use a native one";
const UNEXPLAINED = "an internal error, or no memory left";
// The C stack has 4 MB below its top, and nothing else stops it from running into the static data.
const STACK_FLOOR = 5116048 - (4 << 20) + (256 << 10);
// A file for `-o` whose content goes to `io.solutions`.
const SOLUTIONS = "/proc/solutions";
const [MAX_RUNS, MAX_BYTES] = [40, 256 << 20];

function loadFactory(dist) {
  const source = fs.readFileSync(path.join(dist, "minizinc-worker.js"), "utf8");
  const setUp = source
    .slice(source.indexOf("{") + 1, source.indexOf(HANDLER_START))
    // The catch clause of each `invoke`: restore the stack, and flag a C++ exception.
    .replace("t.callMain=", "t.unwind=(e,n)=>{if(R(n),!(e instanceof y))throw e;rn(1,0)},$&");
  return new Function("require", "__dirname", `${setUp} return i;`)(require, dist);
}

function connect(FS, descriptor, operations) {
  const stream = FS.getStream(descriptor);
  stream.stream_ops = { ...stream.stream_ops, ...operations };
  stream.tty = undefined;
}

const writingTo = (sink) => (_, heap, at, size) => {
  sink(Buffer.from(heap.buffer, at, size).toString("latin1"));
  return size;
};

function instantiate({ binary, compiled }, imports, unwind) {
  const isInvoke = (imported) => String(imported).includes("rn(1,0)");
  const link = replaceInvokes(binary, imports.a, isInvoke, STACK_FLOOR);
  const instance = new WebAssembly.Instance(compiled, imports);
  const { kb: memory, nb: table, xb: stackPointer } = instance.exports;
  const overflow = () => {
    throw new RangeError("the call stack is full");
  };
  link({ table, stackPointer, overflow, unwind });
  return { instance, memory };
}

async function start(dist, factory, wasm, solvers) {
  let instance, memory;
  const engine = {
    noInitialRun: true,
    thisProgram: "minizinc",
    locateFile: (name) => path.join(dist, name),
    instantiateWasm(imports, done) {
      ({ instance, memory } = instantiate(wasm, imports, engine.unwind));
      done(instance);
    },
  };
  await factory(engine);
  configureSolvers(engine.FS, solvers);
  return { engine, memory, forgetHostFiles: overlayHostFiles(engine.FS) };
}

function execute({ engine, forgetHostFiles }, { args, cwd }, io) {
  const { FS } = engine;
  connect(FS, 0, { read: (_, heap, at, size) => io.stdin(Buffer.from(heap.buffer, at, size)) });
  connect(FS, 1, { write: writingTo(io.stdout) });
  connect(FS, 2, { write: writingTo(io.stderr) });
  if (io.solutions) {
    const device = FS.makedev(FS.createDevice.major++, 0);
    FS.registerDevice(device, { open: io.solutions.open, write: writingTo(io.solutions.write) });
    FS.mkdev(SOLUTIONS, device);
  }
  const { createStream } = FS;
  FS.createStream = (...args) => {
    const stream = createStream(...args);
    io.onStream?.(stream);
    return stream;
  };
  try {
    FS.chdir(cwd);
    return engine.callMain([...args]);
  } catch (error) {
    const cause = /call stack/.test(error.message) ? TOO_DEEP : (error.message ?? UNEXPLAINED);
    io.stderr(error.path ? `Error: cannot write ${error.path}\n` : `MiniZinc crashed: ${cause}\n`);
    return 1;
  } finally {
    FS.createStream = createStream;
    forgetHostFiles();
  }
}

// Returns run(job, io), which gives the exit code. With `reuse`, a run starts from a copy of
// the memory as it was after start-up: it shares the optimised code of earlier runs and no state.
// `timeLimit`, in milliseconds, holds for a solver that is given no other. `shipped` has the
// configurations of more solvers.
function loadEngine(dist, { reuse, ...solvers }) {
  const factory = loadFactory(dist);
  // Most functions never run, and the pinned hash vouches for all of them.
  require("node:v8").setFlagsFromString("--wasm-lazy-validation");
  const binary = keepingBoxedNumbers(fs.readFileSync(path.join(dist, "minizinc.wasm")));
  const wasm = { binary, compiled: new WebAssembly.Module(binary) };
  let [machine, pristine, runs] = [];

  return async function run(job, io) {
    if (machine) {
      new Uint8Array(machine.memory.buffer).fill(0, pristine.length).set(pristine);
    } else {
      [machine, runs] = [await start(dist, factory, wasm, solvers), 0];
      if (reuse) pristine = new Uint8Array(machine.memory.buffer).slice();
    }
    const code = execute(machine, job, io);
    // The stack pointer is outside the copy: each run's arguments stay below it, and so does a crash.
    const worn = code !== 0 || ++runs >= MAX_RUNS || machine.memory.buffer.byteLength > MAX_BYTES;
    if (!reuse || worn) machine = undefined;
    return code;
  };
}

module.exports = { SOLUTIONS, loadEngine };
