// What a command line of MiniZinc says.
"use strict";
const fs = require("node:fs");
const path = require("node:path");

// Each argument, with the one after it and the folder of relative paths. Parameter files are read.
function expand(args, folder, seen = new Set()) {
  return args.flatMap((name, k) => {
    // A short option and its number may be one word, as in -p8.
    const [, flag = name, value = args[k + 1]] = /^(-[nprt])(\d+)$/.exec(name) ?? [];
    const [option, file] = [{ name: flag, value, folder }, path.resolve(folder, name)];
    const isParameterFile = name.endsWith(".mpc") || args[k - 1]?.startsWith("--param-file");
    if (!isParameterFile || seen.has(file)) return [option];
    try {
      const settings = JSON.parse(fs.readFileSync(file, "utf8").replace(/,(?=\s*\])/g, ""));
      const inner = Object.entries(settings).flatMap(([key, given]) =>
        [given].flat().flatMap((value) => (value === false ? [] : [key.replace(/^(?!-)/, "--"), `${value}`])),
      );
      return expand(inner, path.dirname(file), seen.add(file));
    } catch {
      return [option]; // MiniZinc says what is wrong with it
    }
  });
}

module.exports = { expand };
