include "stretch_internal_measures.mzn";

predicate fzn_stretch_path_spans(
  array[int] of var int: x, array[int] of int: values, array[int] of var int: shortest,
  array[int] of var int: longest
) =
  forall(k in index_set(values))(
    stretch_internal_spans(stretch_internal_members(x, {values[k]}), shortest[k], longest[k])
  );
