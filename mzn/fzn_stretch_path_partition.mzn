include "stretch_internal_rules.mzn";

predicate fzn_stretch_path_partition(
  array[int] of var int: x, array[int] of set of int: parts, array[int] of int: lmin,
  array[int] of int: lmax
) =
  stretch_internal_path(
    "stretch_path_partition", "regular", x, parts, lmin, lmax, [], false, false, true
  );
