// Ctrl-C. WebAssembly gets no signals, but each solver watches the clock. So each has a time limit,
// and a signal moves the clock past it: the solver stops, and prints the best that it has.
"use strict";
const { Worker, workerData } = require("node:worker_threads");
const { byLine, writerTo } = require("./output.js");

// 23 days; the solvers hold it in 32 bits.
const TIME_LIMIT = 2e9;
const JUMP = 3e9;
const UNEXPECTED_ERROR = 2;
const [RUNNING, INTERRUPTED, NOTICED] = [0, 1, 2];
// Compilation never looks at the clock, and is ended after the first of these.
const [MS_TO_NOTICE, MS_TO_FINISH] = [1500, 8000];

function forward(signal, pid) {
  try {
    process.kill(pid, signal);
  } catch {
    // It has ended already.
  }
}

// MiniZinc never yields, so it runs in a thread of its own. This one takes the signals, and ends
// the other when time_limit.js has told it to.
function supervise(script) {
  const state = new Int32Array(new SharedArrayBuffer(4));
  const settings = { argv: process.argv.slice(2), workerData: state, trackUnmanagedFds: false };
  const worker = new Worker(script, settings);
  let [lastWords, isLate] = [{ text: "" }, false];
  // The process id of CP-SAT, which takes signals itself.
  let solver, received;
  const sayLastWords = () => writerTo(lastWords.descriptor)(lastWords.text);
  let finish = (code) => {
    if (isLate) sayLastWords();
    process.exit(isLate ? 0 : code);
  };
  const endRun = () => {
    isLate = true;
    worker.terminate();
  };
  worker.on("error", (error) => {
    console.error(`stretch-mzn: the embedded MiniZinc failed: ${error?.message ?? error}`);
    process.exit(UNEXPECTED_ERROR);
  });
  worker.on("exit", (code) => finish(code));
  const countdowns = new Map();
  worker.on("message", (message) => {
    if (message.lastWords) {
      lastWords = message.lastWords;
    } else if (message.solver) {
      solver = message.solver;
      if (received) forward(received, solver);
    } else {
      clearTimeout(countdowns.get(message.option));
      countdowns.set(message.option, setTimeout(endRun, Math.min(message.endAfter, TIME_LIMIT)));
    }
  });

  const signals = ["SIGINT", "SIGTERM"];
  const interrupt = (signal) => {
    // From now on, a signal ends the process.
    for (const each of signals) process.off(each, interrupt);
    finish = () => {
      sayLastWords();
      process.kill(process.pid, signal);
    };
    received = signal;
    if (solver) forward(signal, solver);
    else Atomics.store(state, 0, INTERRUPTED);
    setTimeout(() => Atomics.load(state, 0) !== INTERRUPTED || finish(), MS_TO_NOTICE);
    setTimeout(finish, MS_TO_FINISH);
  };
  for (const signal of signals) process.on(signal, interrupt);
}

function jumpClocksOnInterrupt() {
  const notice = () => Atomics.compareExchange(workerData, 0, INTERRUPTED, NOTICED) !== RUNNING;
  for (const clock of [Date, performance]) {
    const now = clock.now.bind(clock);
    clock.now = () => now() + (notice() ? JUMP : 0);
  }
}

// A line of output, as it would be had the clock not jumped.
function withoutJump(line) {
  const corrected = (time, unit) => (time * unit < JUMP ? Number(time) : time - JUMP / unit);
  // A statistic has overflowed, or has too few digits left to correct.
  const unlessJumped = (statistic, seconds) =>
    seconds < 0 || seconds * 1000 > TIME_LIMIT ? "" : statistic;
  if (line.startsWith('{"type": "statistics"')) {
    return line.replace(/, "\w*[tT]ime": ([-\d.e+]+)/g, unlessJumped);
  }
  return line
    .replace("% GecodeSolverInstance: time limit reached\n", "")
    .replace(/(?<=^% time elapsed: )[\d.]+/, (seconds) => corrected(seconds, 1000).toFixed(2))
    .replace(/(?<=, "time": )\d+(?=\}\n)/, (milliseconds) => corrected(milliseconds, 1))
    .replace(/^%%%mzn-stat: \w*[tT]ime=(.*)\n/, unlessJumped);
}

function writerWithoutJump(descriptor) {
  const write = writerTo(descriptor);
  const corrected = byLine((line) => write(withoutJump(line)));
  return (text) => (Atomics.load(workerData, 0) === RUNNING ? write : corrected)(text);
}

module.exports = { TIME_LIMIT, jumpClocksOnInterrupt, supervise, writerWithoutJump };
