include "stretch_internal_rules.mzn";

predicate fzn_stretch_circuit_partition(
  array[int] of var int: x, array[int] of set of int: parts, array[int] of int: lmin,
  array[int] of int: lmax
) =
  stretch_internal_circuit(
    "stretch_circuit_partition", x, parts, lmin, lmax, [], true
  );
