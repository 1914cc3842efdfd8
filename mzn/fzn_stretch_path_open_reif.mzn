include "stretch_internal_rules.mzn";

predicate fzn_stretch_path_open_reif(
  array[int] of var int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, bool: open_start, bool: open_end, var bool: b
) =
  stretch_internal_path(
    "stretch_path", "regular", x, [{v} | v in values], lmin, lmax, [], open_start, open_end, b
  );
