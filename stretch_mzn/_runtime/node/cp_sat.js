// WebAssembly cannot start a program. So a run on CP-SAT has three steps: MiniZinc compiles the
// model, the solver runs, and a second MiniZinc prints each solution as it comes.
"use strict";
const { execFileSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parentPort } = require("node:worker_threads");
const { expand } = require("./options.js");

const words = (text) => text.trim().split(/\s+/);
const DOES_NOT_SOLVE = words(`-c --compile -e --model-check-only --instance-check-only
  --model-interface-only --model-types-only --compile-solution-checker --ozn-file
  -h --help --version --solvers --solvers-json --solver-json --config-dirs`);
const SOLVER_SWITCHES = {
  "-a": words("-a --all --all-solns --all-solutions"),
  "-i": words("-i --intermediate --intermediate-solutions"),
  "-s": words("-s --statistics --solver-statistics"),
};
const SOLVER_NUMBERS = {
  "-n": words("-n --num-solutions"),
  "-p": words("-p --parallel"),
  "-r": words("-r --seed --random-seed"),
};
const PRINTER_SWITCHES = words(`--json-stream --non-unique --unique --canonicalize --output-time
  --no-output-comments --no-flush-output`);
const PRINTER_SETTINGS = words(`-o --output-to-file --soln-sep --soln-separator --solution-separator
  --soln-comma --solution-comma --unsat-msg --unsatisfiable-msg --unbounded-msg --unsatorunbnd-msg
  --unknown-msg --error-msg --search-complete-msg --only-sections --not-sections
  --output-non-canonical --output-raw --ignore-lines --ignore-leading-lines`);

function printerArguments(options) {
  return options.flatMap(({ name, value, folder }) => {
    if (PRINTER_SWITCHES.includes(name)) return [name];
    if (!PRINTER_SETTINGS.includes(name)) return [];
    return [name, /^-o$|^--output-/.test(name) ? path.resolve(folder, value) : value];
  });
}

function solverArguments(last, elapsed) {
  const flags = Object.keys(SOLVER_SWITCHES).filter((flag) => last(SOLVER_SWITCHES[flag]));
  for (const [flag, names] of Object.entries(SOLVER_NUMBERS)) {
    if (last(names)) flags.push(flag, last(names).value);
  }
  const [overall, own] = [last(["--time-limit"])?.value, last(["-t", "--solver-time-limit"])?.value];
  const limits = [overall > 0 && Math.max(1, Math.round(overall - elapsed)), own > 0 && Number(own)];
  return limits.some(Boolean) ? [...flags, "-t", Math.min(...limits.filter(Boolean))] : flags;
}

// MiniZinc never yields, so it needs a pipe that blocks, and Node makes none itself.
function blockingPipe(name) {
  execFileSync("mkfifo", [name]);
  // To open one end waits for the other, unless both are open already.
  const both = fs.openSync(name, "r+");
  const ends = [fs.openSync(name, "r"), fs.openSync(name, "w")];
  fs.closeSync(both);
  return ends;
}

async function solve(executable, run, job, io, options, last, folder) {
  const started = performance.now();
  const [fzn, ozn] = ["fzn", "ozn"].map((kind) => {
    const kept = last([`--${kind}`, `--output-${kind}-to-file`]);
    return kept ? path.resolve(kept.folder, kept.value) : path.join(folder, `model.${kind}`);
  });
  const failure = await run({ ...job, args: [...job.args, "-c", "--fzn", fzn, "--ozn", ozn] }, io);
  if (failure) return failure;

  const [reading, writing] = blockingPipe(path.join(folder, "solutions"));
  const errors = fs.openSync(path.join(folder, "errors"), "w");
  const flags = solverArguments(last, performance.now() - started);
  const solver = spawn(executable, [...flags, fzn], { stdio: ["ignore", writing, errors] });
  [writing, errors].forEach((descriptor) => fs.closeSync(descriptor));
  parentPort?.postMessage({ solver: solver.pid, folder });
  const ending = once(solver, "exit");
  const code = await run(
    { ...job, args: ["--ozn-file", ozn, ...printerArguments(options)] },
    { ...io, stdin: (into) => fs.readSync(reading, into) },
  );
  fs.closeSync(reading);
  if (code) solver.kill();
  const [solverCode] = await ending;
  io.stderr(fs.readFileSync(path.join(folder, "errors"), "latin1"));
  if (code || solverCode === 0) return code;
  const error = last(["--error-msg"])?.value ?? "=====ERROR=====";
  io.stdout(last(["--json-stream"]) ? '{"type": "status", "status": "ERROR"}\n' : `${error}\n`);
  return 1;
}

// Takes the engine's run(job, io), and gives one that can also solve with CP-SAT.
function withCpSat(configuration, run) {
  if (!configuration) return run;
  return async (job, io) => {
    const options = expand(job.args, job.cwd);
    const last = (names) => options.findLast(({ name }) => names.includes(name));
    const tags = last(["--solver"])?.value?.toLowerCase().split(",");
    const isChosen = tags?.every((tag) => tag.split("@")[0] === configuration.id);
    if (!isChosen || last(DOES_NOT_SOLVE)) return run(job, io);
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "stretch-mzn-"));
    parentPort?.postMessage({ solver: undefined, folder });
    try {
      return await solve(configuration.executable, run, job, io, options, last, folder);
    } finally {
      fs.rmSync(folder, { recursive: true, force: true });
    }
  };
}

module.exports = { withCpSat };
