include "stretch_internal_rules.mzn";

predicate fzn_stretch_circuit_pattern_reif(
  array[int] of var int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of set of int: next, var bool: b
) =
  stretch_internal_circuit(
    "stretch_circuit_pattern", x, [{v} | v in values], lmin, lmax, next, b
  );
