// node main.js DIST MSC ARGS...   behaves as the `minizinc` executable.
// node main.js DIST MSC --serve   stays warm. It reads one JSON job a line, and prints each job's
//                                 output, and then a line with a NUL, the exit code and the errors.
// MSC is a JSON list of the configuration files of the shipped solvers.
"use strict";
const fs = require("node:fs");
const { isMainThread } = require("node:worker_threads");
const { withShipped } = require("./shipped.js");
const { loadEngine } = require("./engine.js");
const interrupts = require("./interrupts.js");
const { blocking, byLine, writerTo } = require("./output.js");
const { keepTimeLimit } = require("./time_limit.js");

// Chuffed runs inside MiniZinc here. If it fails while it reads the model, it prints its verdict
// itself, as plain text, which no reader of the JSON stream would understand.
function keepStreamValid(args, write) {
  if (!args.includes("--json-stream")) return write;
  return byLine((line) => {
    if (line === "=====UNSATISFIABLE=====\n") write('{"type": "status", "status": "UNSATISFIABLE"}\n');
    else if (!line.startsWith("%")) write(line);
    else write(`{"type": "comment", "comment": ${JSON.stringify(line.slice(0, -1))}}\n`);
  });
}

async function serve(run) {
  for await (const line of require("node:readline").createInterface({ input: process.stdin })) {
    const job = JSON.parse(line);
    let errors = "";
    const stdout = keepStreamValid(job.args, writerTo(1));
    const code = await run(job, { stdin: () => 0, stdout, stderr: (text) => (errors += text) });
    writerTo(1)(`\n\0${JSON.stringify({ code, stderr: errors })}\n`);
  }
  return 0;
}

async function runOnce(run, args) {
  interrupts.jumpClocksOnInterrupt();
  const { extraArgs = [], stdout, solutions } = keepTimeLimit(args, interrupts.writerWithoutJump);
  const code = await run(
    { args: [...args, ...extraArgs], cwd: process.cwd() },
    {
      stdin: (into) => blocking(() => fs.readSync(0, into)),
      stdout: keepStreamValid(args, stdout),
      stderr: interrupts.writerWithoutJump(2),
      solutions: solutions && { ...solutions, write: keepStreamValid(args, solutions.write) },
    },
  );
  solutions?.end();
  return code;
}

const [dist, msc, ...args] = process.argv.slice(2);
const shipped = JSON.parse(msc).map((file) => JSON.parse(fs.readFileSync(file, "utf8")));
const load = (settings) => withShipped(shipped, loadEngine(dist, { ...settings, shipped }));
const exit = (code) => process.exit(code);
if (args[0] === "--serve") serve(load({ reuse: true })).then(exit);
else if (isMainThread) interrupts.supervise(__filename);
else runOnce(load({ timeLimit: interrupts.TIME_LIMIT }), args).then(exit);
