include "stretch_internal_rules.mzn";

predicate fzn_stretch_path_reif(
  array[int] of var int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, var bool: b
) =
  stretch_internal_path(
    "stretch_path", "regular", x, [{v} | v in values], lmin, lmax, [], false, false, b
  );
