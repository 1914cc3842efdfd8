// What a command line of MiniZinc says.
"use strict";
const { execFileSync } = require("node:child_process");
const path = require("node:path");

const READER = path.join(__dirname, "..", "arguments.py");

// Each argument, with the one after it and the folder of relative paths. Python reads parameter files.
function expand(args, cwd) {
  const words = args.some((word) => word.endsWith(".mpc") || word.startsWith("--param-file"))
    ? JSON.parse(execFileSync(process.env.STRETCH_MZN_PYTHON, ["-I", "-S", READER, ...args], { cwd }))
    : args.map((word) => [word, cwd]);
  return words.map(([word, folder], k) => {
    // A short option and its number may be one word, as in -p8.
    const [, name = word, value = words[k + 1]?.[0]] = /^(-[nprt])(\d+)$/.exec(word) ?? [];
    return { name, value, folder };
  });
}

module.exports = { expand };
