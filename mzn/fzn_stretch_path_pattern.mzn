include "stretch_internal_rules.mzn";

predicate fzn_stretch_path_pattern(
  array[int] of var int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of set of int: next
) =
  stretch_internal_path(
    "stretch_path_pattern", "regular", x, [{v} | v in values], lmin, lmax, next, false, false, true
  );
