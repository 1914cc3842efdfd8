// The solvers' configuration, inside Emscripten's file system.
"use strict";
const { TIME_LIMIT } = require("./interrupts.js");

const [GECODE, CHUFFED] = ["org.minizinc.gecode_presolver", "org.minizinc.chuffed"];
const [HIGHS, CBC] = ["org.minizinc.mip.highs", "org.minizinc.mip.coin-bc"];
const [SYSTEM, USER] = ["/usr/share/minizinc/solvers", "/home/web_user/.minizinc"];

// A native MiniZinc has other ids for Gecode and Chuffed. A tag is matched as an id is.
function addNativeIds(FS) {
  const path = `${SYSTEM}/chuffed_internal.msc`;
  const chuffed = FS.readFile(path, { encoding: "utf8" });
  FS.unlink(path);
  FS.writeFile(path, chuffed.replace(/"tags"\s*:\s*\[/, '$&"org.chuffed.chuffed",'));
  // Gecode is built in and has no file. This one is left out of the list of solvers.
  const gecode = {
    id: GECODE,
    name: "Gecode",
    version: "6.4.0",
    mznlib: "-Ggecode_presolver",
    stdFlags: ["-a", "-n", "-p"],
    tags: ["org.gecode.gecode", "default", "cp", "float", "set", "api", "__internal__"],
  };
  FS.writeFile(`${SYSTEM}/native_gecode.msc`, JSON.stringify(gecode));
}

function configureSolvers(FS, { timeLimit, shipped }) {
  const limited = timeLimit ? [GECODE, CHUFFED, HIGHS, CBC] : [];
  const preferences = {
    solverDefaults: [
      [GECODE, "--backend-flags", "--allow-unbounded-vars"],
      // CBC would measure its limit in processor time, which stands still here.
      [CBC, "--cbcArgs", "-timeMode elapsed"],
      ...limited.map((id) => [id, "--solver-time-limit", String(timeLimit)]),
      // Without a limit, MiniZinc would take each run for a failure: see shipped.js.
      ...shipped.map(({ id }) => [id, "--solver-time-limit", String(TIME_LIMIT)]),
    ],
    tagDefaults: [["", GECODE]],
  };
  FS.mkdir(USER);
  FS.writeFile(`${USER}/Preferences.json`, JSON.stringify(preferences));
  addNativeIds(FS);
  for (const solver of shipped) FS.writeFile(`${SYSTEM}/${solver.id}.msc`, JSON.stringify(solver));
}

module.exports = { configureSolvers };
