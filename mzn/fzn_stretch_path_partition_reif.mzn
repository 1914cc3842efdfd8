include "stretch_internal_rules.mzn";

predicate fzn_stretch_path_partition_reif(
  array[int] of var int: x, array[int] of set of int: parts, array[int] of int: lmin,
  array[int] of int: lmax, var bool: b
) =
  stretch_internal_path(
    "stretch_path_partition", "regular", x, parts, lmin, lmax, [], false, false, b
  );
