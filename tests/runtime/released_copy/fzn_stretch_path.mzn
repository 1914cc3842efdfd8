include "stretch_internal_catalog.mzn";

predicate fzn_stretch_path(
  array[int] of var int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax
) =
  stretch_internal_require("stretch_path", x, stretch_internal_bounds(
    length(x), [{v} | v in values], lmin, lmax,
    {}, stretch_internal_once
  ), 0);
