% Generated from stretch_mzn/templates/library/predicate.mzn.j2. Do not edit.
include "fzn_forced_shift_stretch.mzn";
include "fzn_forced_shift_stretch_reif.mzn";
include "stretch_internal/argument_checks.mzn";
include "stretch_internal/catalog.mzn";

/** @group globals.extensional
  Every stretch (maximal run) of \a values[k] in \a x has a span between \a lmin[k] and
  \a lmax[k]. Other values are free. The value right after a stretch of \a values[k] is in the set
  \a next[k]. \a used[k] is true exactly when \a values[k] appears.
*/
predicate forced_shift_stretch(
  array[int] of var $$E: x, array[int] of $$E: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of set of $$E: next, array[int] of var bool: used
) =
  if stretch_internal_valid_forced_shift_stretch(
    length(x), values, lmin, lmax, next, length(used),
    if card({v | v in values}) < length(values) then [show(v) | v in values] else [] endif,
    stretch_internal_once
  ) then
    fzn_forced_shift_stretch(
      array1d(x), array1d(values), array1d(lmin), array1d(lmax), array1d(next), array1d(used)
    )
  endif;

% For Booleans, which MiniZinc before 2.10 miscompiles where $$E is bool and int at once.
predicate forced_shift_stretch(
  array[int] of var bool: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of set of int: next, array[int] of var bool: used
) =
  forced_shift_stretch([bool2int(b) | b in x], values, lmin, lmax, next, used);

% For known sequences, as in data, output and checkers.
test forced_shift_stretch(
  array[int] of $$E: x, array[int] of $$E: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of set of $$E: next, array[int] of bool: used
) =
  if stretch_internal_valid_forced_shift_stretch(
    length(x), values, lmin, lmax, next, length(used),
    if card({v | v in values}) < length(values) then [show(v) | v in values] else [] endif
  ) then
    stretch_internal_known_forced_shift_stretch(
      array1d(x), array1d(values), array1d(lmin), array1d(lmax), array1d(next), array1d(used)
    )
  endif;

test forced_shift_stretch(
  array[int] of bool: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of set of int: next, array[int] of bool: used
) =
  if stretch_internal_valid_forced_shift_stretch(
    length(x), values, lmin, lmax, next, length(used),
    if card({v | v in values}) < length(values) then [show(v) | v in values] else [] endif
  ) then
    stretch_internal_known_forced_shift_stretch(
      [bool2int(b) | b in x], array1d(values), array1d(lmin), array1d(lmax), array1d(next),
      array1d(used)
    )
  endif;

% `shown` has the values as text if two are equal, or what two parts share.
test stretch_internal_valid_forced_shift_stretch(
  int: n, array[int] of int: values, array[int] of int: lmin, array[int] of int: lmax,
  array[int] of set of int: next, int: used, array[int] of string: shown
) =
  stretch_internal_length("forced_shift_stretch", "lmin", length(lmin), length(values))
  /\ stretch_internal_length("forced_shift_stretch", "lmax", length(lmax), length(values))
  /\ stretch_internal_length("forced_shift_stretch", "next", length(next), length(values))
  /\ stretch_internal_length("forced_shift_stretch", "used", used, length(values))
  /\ stretch_internal_distinct("forced_shift_stretch", values, shown)
  /\ stretch_internal_ordered("forced_shift_stretch", n, lmin, lmax, []);

function bool: stretch_internal_valid_forced_shift_stretch(
  int: n, array[int] of int: values, array[int] of int: lmin, array[int] of int: lmax,
  array[int] of set of int: next, int: used, array[int] of string: shown, var bool: once
) :: cache_result =
  let {
    bool: result = stretch_internal_valid_forced_shift_stretch(
        n, values, lmin, lmax, next, used, shown
      );
  } in assert(is_fixed(once), "", result);

% These only explain a mistake.
predicate forced_shift_stretch(
  array[int] of var opt int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of set of int: next, array[int] of var bool: used
) =
  assert(
    false,
    "forced_shift_stretch: x has optional cells. Say which value an absent cell counts as, "
      ++ "with default: forced_shift_stretch([cell default OFF | cell in x], ...)",
    false
  );

predicate forced_shift_stretch(
  array[int] of var int: x, array[int] of var int: values, array[int] of var int: lmin,
  array[int] of var int: lmax, array[int] of var set of int: next, array[int] of var bool: used
) =
  assert(
    false,
    "forced_shift_stretch: a bound or a value is a variable, but must be known when the "
      ++ "model is compiled. For the shortest and the longest span as variables, use "
      ++ "stretch_path_spans(x, values, shortest, longest)",
    false
  );

test stretch_internal_known_forced_shift_stretch(
  array[int] of int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of set of int: next, array[int] of bool: used
) =
  stretch_internal_obeys(x, stretch_internal_bounds(
    length(x), [{v} | v in values], lmin, lmax,
    {}
  ) ++ stretch_internal_successions(
    {v | v in x}, values, next
  ))
  /\ forall(k in index_set(values))(used[k] <-> exists(cell in x)(cell = values[k]));
