% Generated from stretch_mzn/templates/library/predicate.mzn.j2. Do not edit.
include "fzn_stretch_circuit.mzn";
include "fzn_stretch_circuit_reif.mzn";
include "stretch_internal/argument_checks.mzn";
include "stretch_internal/catalog.mzn";

/** @group globals.extensional
  Every stretch (maximal run) of \a values[k] in \a x has a span between \a lmin[k] and
  \a lmax[k]. Other values are free. Stretches wrap round, and a constant sequence is one stretch
  of its whole length.
*/
predicate stretch_circuit(
  array[int] of var $$E: x, array[int] of $$E: values, array[int] of int: lmin,
  array[int] of int: lmax
) =
  if stretch_internal_valid_stretch_circuit(
    length(x), values, lmin, lmax,
    if card({v | v in values}) < length(values) then [show(v) | v in values] else [] endif,
    stretch_internal_once
  ) then
    fzn_stretch_circuit(array1d(x), array1d(values), array1d(lmin), array1d(lmax))
  endif;

/** @group globals.extensional
  Every stretch of a value v in the index set of \a lmin and \a lmax has a span between \a lmin[v]
  and \a lmax[v]. Other values are free. Stretches wrap round.
*/
predicate stretch_circuit(
  array[int] of var $$E: x, array[$$I] of int: lmin, array[$$I] of int: lmax
) =
  if
    if index_set(lmin) != index_set(lmax) then
      stretch_internal_same_indices(
        "stretch_circuit", index_set(lmin), index_set(lmax),
        show(index_set(lmin)), show(index_set(lmax))
      )
    elseif exists(v in index_set(lmin))(not (lmin[v] in 0..lmax[v])) then
      stretch_internal_ordered(
        "stretch_circuit", length(x), lmin, lmax, [show(v) | v in index_set(lmin)]
      )
    else true endif
    /\ stretch_internal_same_enum("stretch_circuit", x, lmin)
    /\ stretch_internal_warn_if_shifted("stretch_circuit", stretch_internal_erased(x), lmin, lmax)
  then
    fzn_stretch_circuit(
      array1d(x), [v | v in stretch_internal_erased(index_set(lmin))], array1d(lmin),
      array1d(lmax)
    )
  endif;

% For Booleans, which MiniZinc before 2.10 miscompiles where $$E is bool and int at once.
predicate stretch_circuit(
  array[int] of var bool: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax
) =
  stretch_circuit([bool2int(b) | b in x], values, lmin, lmax);

predicate stretch_circuit(
  array[int] of var bool: x, array[int] of int: lmin, array[int] of int: lmax
) =
  stretch_circuit([bool2int(b) | b in x], lmin, lmax);

% For known sequences, as in data, output and checkers.
test stretch_circuit(
  array[int] of $$E: x, array[int] of $$E: values, array[int] of int: lmin,
  array[int] of int: lmax
) =
  if stretch_internal_valid_stretch_circuit(
    length(x), values, lmin, lmax,
    if card({v | v in values}) < length(values) then [show(v) | v in values] else [] endif
  ) then
    stretch_internal_known_stretch_circuit(
      array1d(x), array1d(values), array1d(lmin), array1d(lmax)
    )
  endif;

test stretch_circuit(array[int] of $$E: x, array[$$I] of int: lmin, array[$$I] of int: lmax) =
  if
    if index_set(lmin) != index_set(lmax) then
      stretch_internal_same_indices(
        "stretch_circuit", index_set(lmin), index_set(lmax),
        show(index_set(lmin)), show(index_set(lmax))
      )
    elseif exists(v in index_set(lmin))(not (lmin[v] in 0..lmax[v])) then
      stretch_internal_ordered(
        "stretch_circuit", length(x), lmin, lmax, [show(v) | v in index_set(lmin)]
      )
    else true endif
  then
    stretch_internal_known_stretch_circuit(
      array1d(x), [v | v in stretch_internal_erased(index_set(lmin))], array1d(lmin),
      array1d(lmax)
    )
  endif;

test stretch_circuit(
  array[int] of bool: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax
) =
  if stretch_internal_valid_stretch_circuit(
    length(x), values, lmin, lmax,
    if card({v | v in values}) < length(values) then [show(v) | v in values] else [] endif
  ) then
    stretch_internal_known_stretch_circuit(
      [bool2int(b) | b in x], array1d(values), array1d(lmin), array1d(lmax)
    )
  endif;

test stretch_circuit(array[int] of bool: x, array[int] of int: lmin, array[int] of int: lmax) =
  if
    if index_set(lmin) != index_set(lmax) then
      stretch_internal_same_indices(
        "stretch_circuit", index_set(lmin), index_set(lmax),
        show(index_set(lmin)), show(index_set(lmax))
      )
    elseif exists(v in index_set(lmin))(not (lmin[v] in 0..lmax[v])) then
      stretch_internal_ordered(
        "stretch_circuit", length(x), lmin, lmax, [show(v) | v in index_set(lmin)]
      )
    else true endif
  then
    stretch_internal_known_stretch_circuit(
      [bool2int(b) | b in x], [v | v in stretch_internal_erased(index_set(lmin))], array1d(lmin),
      array1d(lmax)
    )
  endif;

% `shown` has the values as text if two are equal, or what two parts share.
test stretch_internal_valid_stretch_circuit(
  int: n, array[int] of int: values, array[int] of int: lmin, array[int] of int: lmax,
  array[int] of string: shown
) =
  stretch_internal_length("stretch_circuit", "lmin", length(lmin), length(values))
  /\ stretch_internal_length("stretch_circuit", "lmax", length(lmax), length(values))
  /\ stretch_internal_distinct("stretch_circuit", values, shown)
  /\ stretch_internal_ordered("stretch_circuit", n, lmin, lmax, []);

function bool: stretch_internal_valid_stretch_circuit(
  int: n, array[int] of int: values, array[int] of int: lmin, array[int] of int: lmax,
  array[int] of string: shown, var bool: once
) :: cache_result =
  let {
    bool: result = stretch_internal_valid_stretch_circuit(n, values, lmin, lmax, shown);
  } in assert(is_fixed(once), "", result);

% These only explain a mistake.
predicate stretch_circuit(
  array[int] of var opt int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax
) =
  assert(
    false,
    "stretch_circuit: x has optional cells. Say which value an absent cell counts as, with "
      ++ "default: stretch_circuit([cell default OFF | cell in x], ...)",
    false
  );

predicate stretch_circuit(
  array[int] of var int: x, array[int] of var int: values, array[int] of var int: lmin,
  array[int] of var int: lmax
) =
  assert(
    false,
    "stretch_circuit: a bound or a value is a variable, but must be known when the model is"
      ++ " compiled. For the shortest and the longest span as variables, use "
      ++ "stretch_path_spans(x, values, shortest, longest)",
    false
  );

predicate stretch_circuit(
  array[int] of var opt int: x, array[int] of int: lmin, array[int] of int: lmax
) =
  assert(
    false,
    "stretch_circuit: x has optional cells. Say which value an absent cell counts as, with "
      ++ "default: stretch_circuit([cell default OFF | cell in x], ...)",
    false
  );

predicate stretch_circuit(
  array[int] of var int: x, array[int] of var int: lmin, array[int] of var int: lmax
) =
  assert(
    false,
    "stretch_circuit: a bound or a value is a variable, but must be known when the model is"
      ++ " compiled. For the shortest and the longest span as variables, use "
      ++ "stretch_path_spans(x, values, shortest, longest)",
    false
  );

test stretch_internal_known_stretch_circuit(
  array[int] of int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax
) =
  stretch_internal_obeys(x, stretch_internal_bounds(
    length(x), [{v} | v in values], lmin, lmax,
    {stretch_internal_REPEATING}
  ));
