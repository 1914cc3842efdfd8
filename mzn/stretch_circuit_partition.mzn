% Generated from stretch_mzn/templates/library/predicate.mzn.j2. Do not edit.
include "fzn_stretch_circuit_partition.mzn";
include "fzn_stretch_circuit_partition_reif.mzn";
include "stretch_internal/argument_checks.mzn";
include "stretch_internal/catalog.mzn";

/** @group globals.extensional
  Every stretch of \a parts[k] in \a x, a maximal run of values from that set, has a span between
  \a lmin[k] and \a lmax[k]. The parts are disjoint, and other values are free. Stretches wrap
  round, and a constant sequence is one stretch of its whole length.
*/
predicate stretch_circuit_partition(
  array[int] of var $$E: x, array[int] of set of $$E: parts, array[int] of int: lmin,
  array[int] of int: lmax
) =
  if stretch_internal_valid_stretch_circuit_partition(
    length(x), parts, lmin, lmax,
    [
      show(parts[j] intersect parts[k])
      | j, k in index_set(parts) where j < k /\ parts[j] intersect parts[k] != {}
    ],
    stretch_internal_once
  ) then
    fzn_stretch_circuit_partition(array1d(x), array1d(parts), array1d(lmin), array1d(lmax))
  endif;

% For Booleans, which MiniZinc before 2.10 miscompiles where $$E is bool and int at once.
predicate stretch_circuit_partition(
  array[int] of var bool: x, array[int] of set of int: parts, array[int] of int: lmin,
  array[int] of int: lmax
) =
  stretch_circuit_partition([bool2int(b) | b in x], parts, lmin, lmax);

% For known sequences, as in data, output and checkers.
test stretch_circuit_partition(
  array[int] of $$E: x, array[int] of set of $$E: parts, array[int] of int: lmin,
  array[int] of int: lmax
) =
  if stretch_internal_valid_stretch_circuit_partition(
    length(x), parts, lmin, lmax,
    [
      show(parts[j] intersect parts[k])
      | j, k in index_set(parts) where j < k /\ parts[j] intersect parts[k] != {}
    ]
  ) then
    stretch_internal_known_stretch_circuit_partition(
      array1d(x), array1d(parts), array1d(lmin), array1d(lmax)
    )
  endif;

test stretch_circuit_partition(
  array[int] of bool: x, array[int] of set of int: parts, array[int] of int: lmin,
  array[int] of int: lmax
) =
  if stretch_internal_valid_stretch_circuit_partition(
    length(x), parts, lmin, lmax,
    [
      show(parts[j] intersect parts[k])
      | j, k in index_set(parts) where j < k /\ parts[j] intersect parts[k] != {}
    ]
  ) then
    stretch_internal_known_stretch_circuit_partition(
      [bool2int(b) | b in x], array1d(parts), array1d(lmin), array1d(lmax)
    )
  endif;

% `shown` has the values as text if two are equal, or what two parts share.
test stretch_internal_valid_stretch_circuit_partition(
  int: n, array[int] of set of int: parts, array[int] of int: lmin, array[int] of int: lmax,
  array[int] of string: shown
) =
  stretch_internal_length("stretch_circuit_partition", "lmin", length(lmin), length(parts))
  /\ stretch_internal_length("stretch_circuit_partition", "lmax", length(lmax), length(parts))
  /\ stretch_internal_disjoint("stretch_circuit_partition", parts, shown)
  /\ stretch_internal_ordered("stretch_circuit_partition", n, lmin, lmax, []);

function bool: stretch_internal_valid_stretch_circuit_partition(
  int: n, array[int] of set of int: parts, array[int] of int: lmin, array[int] of int: lmax,
  array[int] of string: shown, var bool: once
) :: cache_result =
  let {
    bool: result = stretch_internal_valid_stretch_circuit_partition(n, parts, lmin, lmax, shown);
  } in assert(is_fixed(once), "", result);

% These only explain a mistake.
predicate stretch_circuit_partition(
  array[int] of var opt int: x, array[int] of set of int: parts, array[int] of int: lmin,
  array[int] of int: lmax
) =
  assert(
    false,
    "stretch_circuit_partition: x has optional cells. Say which value an absent cell counts"
      ++ " as, with default: stretch_circuit_partition([cell default OFF | cell in x], ...)",
    false
  );

predicate stretch_circuit_partition(
  array[int] of var int: x, array[int] of var set of int: parts, array[int] of var int: lmin,
  array[int] of var int: lmax
) =
  assert(
    false,
    "stretch_circuit_partition: a bound or a value is a variable, but must be known when "
      ++ "the model is compiled. For the shortest and the longest span as variables, use "
      ++ "stretch_path_spans(x, values, shortest, longest)",
    false
  );

test stretch_internal_known_stretch_circuit_partition(
  array[int] of int: x, array[int] of set of int: parts, array[int] of int: lmin,
  array[int] of int: lmax
) =
  stretch_internal_obeys(x, stretch_internal_bounds(
    length(x), parts, lmin, lmax,
    {stretch_internal_REPEATING}
  ));
