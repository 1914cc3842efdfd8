// In WebAssembly, MiniZinc keeps floats and integers past 30 bits on its heap, and may collect one
// that is still in use. A native build keeps them in the pointer, where that cannot happen. This
// edits the collector's sweep, so that it takes each such number for marked.
"use strict";

// Offsets in the pinned build: the sizes of the code section and of GC::Heap::sweep, and the place
// where the sweep has a node's mark on the stack and its kind in local 3.
const [SECTION_SIZE, FUNCTION_SIZE, AFTER_MARK] = [0x1223b, 0x4048d3, 0x404a8b];
// mark | (kind >> 1 == 2), since IntLit and FloatLit are the kinds 4 and 5.
const OR_IS_NUMBER = Buffer.from([0x20, 3, 0x41, 1, 0x76, 0x41, 2, 0x46, 0x72]);

// Adds to a number in LEB128 that has room for the sum.
function grow(binary, at, amount) {
  const sum = (binary[at] & 0x7f) + amount;
  binary[at] = (binary[at] & 0x80) | (sum & 0x7f);
  if (sum >> 7) grow(binary, at + 1, sum >> 7);
}

function keepingBoxedNumbers(binary) {
  const edited = Buffer.concat([binary.subarray(0, AFTER_MARK), OR_IS_NUMBER, binary.subarray(AFTER_MARK)]);
  for (const size of [SECTION_SIZE, FUNCTION_SIZE]) grow(edited, size, OR_IS_NUMBER.length);
  return edited;
}

module.exports = { keepingBoxedNumbers };
