include "stretch_internal_rules.mzn";

predicate fzn_stretch_circuit(
  array[int] of var int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax
) =
  stretch_internal_circuit(
    "stretch_circuit", x, [{v} | v in values], lmin, lmax, [], true
  );
