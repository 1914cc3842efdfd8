include "stretch_internal_measures.mzn";

predicate fzn_stretch_path_cost(
  array[int] of var int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of int: under, array[int] of int: over, bool: open_start,
  bool: open_end, var int: cost
) =
  cost = sum(k in index_set(lmin))(
    let {
      array[int] of var bool: inside = stretch_internal_members(x, {values[k]});
    } in
      if under[k] = 0 then 0
      else under[k] * stretch_internal_shortfall(inside, lmin[k], open_start, open_end) endif
      + if over[k] = 0 then 0 else over[k] * stretch_internal_excess(inside, lmax[k]) endif
  );
