% Generated from stretch_mzn/templates/library/predicate.mzn.j2. Do not edit.
include "fzn_stretch_path_pattern.mzn";
include "fzn_stretch_path_pattern_reif.mzn";
include "stretch_internal/argument_checks.mzn";
include "stretch_internal/catalog.mzn";

/** @group globals.extensional
  Every stretch (maximal run) of \a values[k] in \a x has a span between \a lmin[k] and
  \a lmax[k]. Other values are free. The value right after a stretch of \a values[k] is in the set
  \a next[k].
*/
predicate stretch_path_pattern(
  array[int] of var $$E: x, array[int] of $$E: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of set of $$E: next
) =
  if stretch_internal_valid_stretch_path_pattern(
    length(x), values, lmin, lmax, next,
    if card({v | v in values}) < length(values) then [show(v) | v in values] else [] endif,
    stretch_internal_once
  ) then
    fzn_stretch_path_pattern(
      array1d(x), array1d(values), array1d(lmin), array1d(lmax), array1d(next)
    )
  endif;

% For Booleans, which MiniZinc before 2.10 miscompiles where $$E is bool and int at once.
predicate stretch_path_pattern(
  array[int] of var bool: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of set of int: next
) =
  stretch_path_pattern([bool2int(b) | b in x], values, lmin, lmax, next);

% For known sequences, as in data, output and checkers.
test stretch_path_pattern(
  array[int] of $$E: x, array[int] of $$E: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of set of $$E: next
) =
  if stretch_internal_valid_stretch_path_pattern(
    length(x), values, lmin, lmax, next,
    if card({v | v in values}) < length(values) then [show(v) | v in values] else [] endif
  ) then
    stretch_internal_known_stretch_path_pattern(
      array1d(x), array1d(values), array1d(lmin), array1d(lmax), array1d(next)
    )
  endif;

test stretch_path_pattern(
  array[int] of bool: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of set of int: next
) =
  if stretch_internal_valid_stretch_path_pattern(
    length(x), values, lmin, lmax, next,
    if card({v | v in values}) < length(values) then [show(v) | v in values] else [] endif
  ) then
    stretch_internal_known_stretch_path_pattern(
      [bool2int(b) | b in x], array1d(values), array1d(lmin), array1d(lmax), array1d(next)
    )
  endif;

% `shown` has the values as text if two are equal, or what two parts share.
test stretch_internal_valid_stretch_path_pattern(
  int: n, array[int] of int: values, array[int] of int: lmin, array[int] of int: lmax,
  array[int] of set of int: next, array[int] of string: shown
) =
  stretch_internal_length("stretch_path_pattern", "lmin", length(lmin), length(values))
  /\ stretch_internal_length("stretch_path_pattern", "lmax", length(lmax), length(values))
  /\ stretch_internal_length("stretch_path_pattern", "next", length(next), length(values))
  /\ stretch_internal_distinct("stretch_path_pattern", values, shown)
  /\ stretch_internal_ordered("stretch_path_pattern", n, lmin, lmax, []);

function bool: stretch_internal_valid_stretch_path_pattern(
  int: n, array[int] of int: values, array[int] of int: lmin, array[int] of int: lmax,
  array[int] of set of int: next, array[int] of string: shown, var bool: once
) :: cache_result =
  let {
    bool: result = stretch_internal_valid_stretch_path_pattern(
        n, values, lmin, lmax, next, shown
      );
  } in assert(is_fixed(once), "", result);

% These only explain a mistake.
predicate stretch_path_pattern(
  array[int] of var opt int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of set of int: next
) =
  assert(
    false,
    "stretch_path_pattern: x has optional cells. Say which value an absent cell counts as, "
      ++ "with default: stretch_path_pattern([cell default OFF | cell in x], ...)",
    false
  );

predicate stretch_path_pattern(
  array[int] of var int: x, array[int] of var int: values, array[int] of var int: lmin,
  array[int] of var int: lmax, array[int] of var set of int: next
) =
  assert(
    false,
    "stretch_path_pattern: a bound or a value is a variable, but must be known when the "
      ++ "model is compiled. For the shortest and the longest span as variables, use "
      ++ "stretch_path_spans(x, values, shortest, longest)",
    false
  );

test stretch_internal_known_stretch_path_pattern(
  array[int] of int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of set of int: next
) =
  stretch_internal_obeys(x, stretch_internal_bounds(
    length(x), [{v} | v in values], lmin, lmax,
    {}
  ) ++ stretch_internal_successions(
    {v | v in x}, values, next
  ));
