include "stretch_internal_rules.mzn";

predicate fzn_stretch_path(
  array[int] of var int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax
) =
  stretch_internal_path(
    "stretch_path", "regular", x, [{v} | v in values], lmin, lmax, [], false, false, true
  );
