// Emscripten sends every C++ call that may throw through a JavaScript function, `invoke`, which
// catches. Those crossings are most of MiniZinc's time, so this builds the same in WebAssembly.
"use strict";

const SECTION = { type: 1, import: 2, function: 3, export: 7, code: 10 };
const KIND = { function: 0, table: 1, tag: 4 };
const [I32, I64, F32, F64, FUNCREF, EXTERNREF, FUNC, VOID] =
  [0x7f, 0x7e, 0x7d, 0x7c, 0x70, 0x6f, 0x60, 0x40];
const OP = {
  if: 0x04, try: 0x06, catch: 0x07, end: 0x0b, call: 0x10, callIndirect: 0x11,
  get: 0x20, tee: 0x22, i32: 0x41, below: 0x49,
};
const ZERO = {
  [I32]: [0x41, 0], [I64]: [0x42, 0],
  [F32]: [0x43, 0, 0, 0, 0], [F64]: [0x44, 0, 0, 0, 0, 0, 0, 0, 0],
};

// LEB128, in a form that reads the same signed and unsigned.
const number = (n) => (n < 0x40 ? [n] : [(n & 0x7f) | 0x80, ...number(n >> 7)]);
const vector = (items) => [...number(items.length), ...items.flat()];
const text = (name) => vector([...Buffer.from(String(name))]);
const signature = ({ parameters, results }) => [FUNC, ...vector(parameters), ...vector(results)];
const getLocals = (types) => types.map((_, index) => [OP.get, ...number(index)]);
const importOf = (name, ...description) => [...text("a"), ...text(name), ...description];
const TABLE_IMPORT = importOf("table", KIND.table, FUNCREF, 0, 0);

// The name and type of each import. MiniZinc imports only functions.
function readImports(binary) {
  let at = 8;
  const integer = () => (binary[at] < 0x80 ? binary[at++] : (binary[at++] & 0x7f) + 0x80 * integer());
  const list = (item) => Array.from({ length: integer() }, item);
  const bytes = () => list(() => binary[at++]);
  const section = (item) => (at++, integer(), list(item));
  const types = section(() => (at++, { parameters: bytes(), results: bytes() }));
  return section(() => (bytes(), { name: Buffer.from(bytes()).toString(), ...(at++, types[integer()]) }));
}

// Function k has type k, and is exported as "k".
function assemble(types, imports, importedFunctions, bodies) {
  const sections = {
    type: types.map(signature),
    import: imports,
    function: bodies.map((_, k) => number(k)),
    export: bodies.map((_, k) => [...text(k), KIND.function, ...number(importedFunctions + k)]),
    code: bodies.map((body) => vector([...body.flat(), OP.end])),
  };
  const parts = Object.entries(sections).map(([name, items]) => [SECTION[name], ...vector(vector(items))]);
  return new WebAssembly.Module(Uint8Array.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, ...parts.flat()]));
}

// MiniZinc imports the catchers, and they import its table. These forwarders break the circle.
function forwardingModule(invokes) {
  const bodies = invokes.map(({ parameters }, k) => [
    vector([]),
    ...getLocals(parameters),
    [OP.i32, ...number(k), OP.callIndirect, ...number(k), 0],
  ]);
  return assemble(invokes, [TABLE_IMPORT], 0, bodies);
}

function catchingModule(invokes, stackFloor) {
  const callees = invokes.map(({ parameters, results }) => ({ parameters: parameters.slice(1), results }));
  const helpers = {
    stackPointer: { parameters: [], results: [I32] },
    overflow: { parameters: [], results: [] },
    unwind: { parameters: [EXTERNREF, I32], results: [] },
  };
  const [stackPointer, overflow, unwind] = [0, 1, 2];
  const types = [...invokes, ...callees, ...Object.values(helpers), { parameters: [EXTERNREF], results: [] }];
  const imports = [
    ...Object.keys(helpers).map((name, k) => importOf(name, KIND.function, ...number(2 * invokes.length + k))),
    importOf("thrown", KIND.tag, 0, ...number(types.length - 1)),
    TABLE_IMPORT,
  ];
  const bodies = invokes.map(({ parameters, results }, k) => {
    const [pointer, ...rest] = getLocals(parameters);
    const saved = number(parameters.length);
    return [
      vector([[1, I32]]),
      [OP.call, stackPointer, OP.tee, ...saved],
      [OP.i32, ...number(stackFloor), OP.below, OP.if, VOID, OP.call, overflow, OP.end],
      [OP.try, results[0] ?? VOID],
      ...rest,
      [...pointer, OP.callIndirect, ...number(invokes.length + k), 0],
      [OP.catch, 0, OP.get, ...saved, OP.call, unwind, ...(ZERO[results[0]] ?? []), OP.end],
    ];
  });
  return assemble(types, imports, Object.keys(helpers).length, bodies);
}

// Replaces the chosen functions in `imports`. Returns a function to call once MiniZinc is
// instantiated, with its table and the helpers above. Without JSTag, the slow way stays.
function replaceInvokes(binary, imports, isInvoke, stackFloor) {
  if (!WebAssembly.JSTag) return () => {};
  const invokes = readImports(binary).filter(({ name }) => isInvoke(imports[name]));
  const slots = new WebAssembly.Table({ element: "anyfunc", initial: invokes.length });
  const forwarders = new WebAssembly.Instance(forwardingModule(invokes), { a: { table: slots } });
  invokes.forEach(({ name }, k) => (imports[name] = forwarders.exports[k]));
  return (helpers) => {
    const catchers = new WebAssembly.Instance(catchingModule(invokes, stackFloor), {
      a: { ...helpers, thrown: WebAssembly.JSTag },
    });
    invokes.forEach((_, k) => slots.set(k, catchers.exports[k]));
  };
}

module.exports = { replaceInvokes };
