// Loads npm's WebAssembly build of MiniZinc and runs its `main`.
"use strict";
const fs = require("node:fs");
const path = require("node:path");
const { overlayHostFiles } = require("./host_files.js");

// The package's worker hides the Emscripten factory behind a message handler that has no
// standard input, no streaming and no host files. The pinned hash keeps this text in place.
const HANDLER_START = 'let s=null;addEventListener("message"';
const PREFERENCES = {
  solverDefaults: [["org.minizinc.gecode_presolver", "--backend-flags", "--allow-unbounded-vars"]],
  tagDefaults: [["", "org.minizinc.gecode_presolver"]],
};
const TOO_DEEP = "the model recurses too deeply for the embedded MiniZinc; use a native one";
const UNEXPLAINED = "an internal error, or no memory left";
const [MAX_RUNS, MAX_BYTES] = [40, 256 << 20];

function loadFactory(dist) {
  const source = fs.readFileSync(path.join(dist, "minizinc-worker.js"), "utf8");
  const setUp = source
    .slice(source.indexOf("{") + 1, source.indexOf(HANDLER_START))
    // Most C++ calls go through this cache of function pointers, which is slow while it is sparse.
    .replace("O=[],j=e=>", "O=new Array(1<<16).fill(null),j=e=>");
  return new Function("require", "__dirname", `${setUp} return i;`)(require, dist);
}

function connect(FS, descriptor, operations) {
  const stream = FS.getStream(descriptor);
  stream.stream_ops = { ...stream.stream_ops, ...operations };
  stream.tty = undefined;
}

async function start(dist, factory, compiled) {
  let memory;
  const engine = await factory({
    noInitialRun: true,
    thisProgram: "minizinc",
    locateFile: (name) => path.join(dist, name),
    instantiateWasm(imports, done) {
      const instance = new WebAssembly.Instance(compiled, imports);
      memory = Object.values(instance.exports).find((item) => item instanceof WebAssembly.Memory);
      done(instance);
    },
  });
  engine.FS.mkdir("/home/web_user/.minizinc");
  engine.FS.writeFile("/home/web_user/.minizinc/Preferences.json", JSON.stringify(PREFERENCES));
  return { engine, memory, forgetHostFiles: overlayHostFiles(engine.FS) };
}

function execute({ engine, forgetHostFiles }, { args, cwd }, io) {
  const { FS } = engine;
  connect(FS, 0, { read: (_, heap, at, size) => io.stdin(Buffer.from(heap.buffer, at, size)) });
  for (const [descriptor, sink] of [[1, io.stdout], [2, io.stderr]]) {
    connect(FS, descriptor, {
      write(_, heap, at, size) {
        sink(Buffer.copyBytesFrom(heap, at, size));
        return size;
      },
    });
  }
  try {
    FS.chdir(cwd);
    return engine.callMain([...args]);
  } catch (error) {
    const cause = /call stack/.test(error.message) ? TOO_DEEP : (error.message ?? UNEXPLAINED);
    io.stderr(Buffer.from(`MiniZinc crashed: ${cause}\n`));
    return 1;
  } finally {
    forgetHostFiles();
  }
}

// Returns run(job, io), which gives the exit code. With `reuse`, a run starts from a copy of
// the memory as it was after start-up: it shares the optimised code of earlier runs and no state.
function loadEngine(dist, reuse) {
  const factory = loadFactory(dist);
  const compiled = new WebAssembly.Module(fs.readFileSync(path.join(dist, "minizinc.wasm")));
  let [machine, pristine, runs] = [];

  return async function run(job, io) {
    if (machine) {
      new Uint8Array(machine.memory.buffer).fill(0, pristine.length).set(pristine);
    } else {
      [machine, runs] = [await start(dist, factory, compiled), 0];
      if (reuse) pristine = new Uint8Array(machine.memory.buffer).slice();
    }
    const code = execute(machine, job, io);
    // The stack pointer is outside the copy: each run's arguments stay below it, and so does a crash.
    const worn = code !== 0 || ++runs >= MAX_RUNS || machine.memory.buffer.byteLength > MAX_BYTES;
    if (!reuse || worn) machine = undefined;
    return code;
  };
}

module.exports = { loadEngine };
