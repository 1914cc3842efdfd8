% Generated from stretch_mzn/templates/library/predicate.mzn.j2. Do not edit.
include "fzn_stretch_path_spans.mzn";
include "fzn_stretch_path_spans_reif.mzn";
include "stretch_internal/argument_checks.mzn";
include "stretch_internal/extreme_spans.mzn";

/** @group globals.extensional
  \a shortest[k] and \a longest[k] are the spans of the shortest and the longest stretch (maximal
  run) of \a values[k] in \a x. Both are 0 if the value does not appear.
*/
predicate stretch_path_spans(
  array[int] of var $$E: x, array[int] of $$E: values, array[int] of var int: shortest,
  array[int] of var int: longest
) =
  if stretch_internal_valid_stretch_path_spans(
    length(x), values, length(shortest), length(longest),
    if card({v | v in values}) < length(values) then [show(v) | v in values] else [] endif,
    stretch_internal_once
  ) then
    fzn_stretch_path_spans(array1d(x), array1d(values), array1d(shortest), array1d(longest))
  endif;

% For Booleans, which MiniZinc before 2.10 miscompiles where $$E is bool and int at once.
predicate stretch_path_spans(
  array[int] of var bool: x, array[int] of int: values, array[int] of var int: shortest,
  array[int] of var int: longest
) =
  stretch_path_spans([bool2int(b) | b in x], values, shortest, longest);

% For known sequences, as in data, output and checkers.
test stretch_path_spans(
  array[int] of $$E: x, array[int] of $$E: values, array[int] of int: shortest,
  array[int] of int: longest
) =
  if stretch_internal_valid_stretch_path_spans(
    length(x), values, length(shortest), length(longest),
    if card({v | v in values}) < length(values) then [show(v) | v in values] else [] endif
  ) then
    stretch_internal_known_stretch_path_spans(
      array1d(x), array1d(values), array1d(shortest), array1d(longest)
    )
  endif;

test stretch_path_spans(
  array[int] of bool: x, array[int] of int: values, array[int] of int: shortest,
  array[int] of int: longest
) =
  if stretch_internal_valid_stretch_path_spans(
    length(x), values, length(shortest), length(longest),
    if card({v | v in values}) < length(values) then [show(v) | v in values] else [] endif
  ) then
    stretch_internal_known_stretch_path_spans(
      [bool2int(b) | b in x], array1d(values), array1d(shortest), array1d(longest)
    )
  endif;

% `shown` has the values as text if two are equal, or what two parts share.
test stretch_internal_valid_stretch_path_spans(
  int: n, array[int] of int: values, int: shortest, int: longest, array[int] of string: shown
) =
  stretch_internal_length("stretch_path_spans", "shortest", shortest, length(values))
  /\ stretch_internal_length("stretch_path_spans", "longest", longest, length(values))
  /\ stretch_internal_distinct("stretch_path_spans", values, shown);

function bool: stretch_internal_valid_stretch_path_spans(
  int: n, array[int] of int: values, int: shortest, int: longest, array[int] of string: shown,
  var bool: once
) :: cache_result =
  let {
    bool: result = stretch_internal_valid_stretch_path_spans(
        n, values, shortest, longest, shown
      );
  } in assert(is_fixed(once), "", result);

% These only explain a mistake.
predicate stretch_path_spans(
  array[int] of var opt int: x, array[int] of int: values, array[int] of var int: shortest,
  array[int] of var int: longest
) =
  assert(
    false,
    "stretch_path_spans: x has optional cells. Say which value an absent cell counts as, "
      ++ "with default: stretch_path_spans([cell default OFF | cell in x], ...)",
    false
  );

test stretch_internal_known_stretch_path_spans(
  array[int] of int: x, array[int] of int: values, array[int] of int: shortest,
  array[int] of int: longest
) =
  forall(k in index_set(values))(
    stretch_internal_known_extremes(x, {values[k]}, shortest[k], longest[k])
  );
