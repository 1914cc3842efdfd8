include "stretch_internal_rules.mzn";

predicate fzn_stretch_circuit_partition_reif(
  array[int] of var int: x, array[int] of set of int: parts, array[int] of int: lmin,
  array[int] of int: lmax, var bool: b
) =
  stretch_internal_circuit(
    "stretch_circuit_partition", x, parts, lmin, lmax, [], b
  );
