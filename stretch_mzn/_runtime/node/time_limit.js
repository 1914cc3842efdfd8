// A time limit that also holds while MiniZinc compiles, and for a solver that ignores the clock.
// The supervisor then ends the run, and prints the "last words" that this module keeps up to date.
"use strict";
const fs = require("node:fs");
const path = require("node:path");
const { parentPort } = require("node:worker_threads");
const { SOLUTIONS } = require("./engine.js");
const { expand } = require("./options.js");
const { byLine } = require("./output.js");

const GRACE_MS = 2500;
const STDOUT = 1;
// With these the user may get several solutions, or has changed how one ends.
const SHAPES_OUTPUT =
  /^(-[ain]\d*$|--(all|num-|(no-)?intermediate|soln-|solution-(sep|comma)|canon|ozn-file|\w+-flags?$))/;
const ENDS_SOLUTION = /^(-{10}\n|\{"type": "solution")/;
const IS_FINAL = /^(-{10}\n|=====|\{"type": "(solution|status)")/;
const IS_REMARK = /^(%|\{"type": "(statistics|comment|warning|trace)")/;

const leaveLastWords = (descriptor, text) => parentPort.postMessage({ lastWords: { descriptor, text } });

// A countdown replaces an earlier one for the same option.
function startCountdown(limit) {
  if (limit?.value > 0) parentPort.postMessage({ option: limit.name, endAfter: Number(limit.value) + GRACE_MS });
}

// Returns the arguments to add, and where the engine is to send standard output and solutions.
function keepTimeLimit(args, writerTo) {
  const options = expand(args, process.cwd());
  const last = (...names) => options.findLast(({ name }) => names.includes(name));
  const [overall, forSolver] = [last("--time-limit"), last("-t", "--solver-time-limit")];
  const stdout = writerTo(STDOUT);
  if (!overall && !forSolver) return { stdout };

  const unknown = last("--json-stream")
    ? '{"type": "status", "status": "UNKNOWN"}\n'
    : `${last("--unknown-msg")?.value ?? "=====UNKNOWN====="}\n`;
  leaveLastWords(STDOUT, unknown);
  startCountdown(overall);
  // The short form bounds the compilation too, and then begins anew for the solver.
  if (forSolver?.name === "-t") startCountdown(forSolver);
  if (last("-c", "--compile")) return { stdout };

  // A solver that optimises keeps its best solution to itself until it ends. So it is asked for
  // each of them, and all but the last are dropped.
  const holdsBack = !options.some(({ name }) => SHAPES_OUTPUT.test(name));
  const file = last("-o", "--output-to-file");
  let [descriptor, write, best, sinceBest, hasAnswer] = [STDOUT, undefined, "", "", false];
  const solutions = {
    // MiniZinc opens its output once it has compiled the model.
    open() {
      if (file) descriptor = fs.openSync(path.resolve(file.folder, file.value), "w");
      write = writerTo(descriptor);
      leaveLastWords(descriptor, unknown);
      startCountdown(forSolver);
    },
    write: byLine((line) => {
      const isFirstAnswer = !hasAnswer && !IS_REMARK.test(line);
      hasAnswer ||= isFirstAnswer;
      if (!holdsBack) write(line);
      else if (ENDS_SOLUTION.test(line)) [best, sinceBest] = [sinceBest + line, ""];
      else sinceBest += line;
      if (holdsBack ? hasAnswer && IS_FINAL.test(line) : isFirstAnswer) {
        leaveLastWords(descriptor, best + sinceBest);
      }
    }),
    end() {
      leaveLastWords(descriptor, "");
      write?.(best + sinceBest);
    },
  };
  return {
    extraArgs: ["-o", SOLUTIONS, ...(holdsBack ? ["--intermediate-solutions"] : [])],
    solutions,
    // What else goes to the same place must keep its order.
    stdout: (text) => (write && !file ? solutions.write : stdout)(text),
  };
}

module.exports = { keepTimeLimit };
