% Generated from stretch_mzn/templates/library/predicate.mzn.j2. Do not edit.
include "fzn_stretch_path_partition.mzn";
include "fzn_stretch_path_partition_reif.mzn";
include "fzn_stretch_path_partition_open.mzn";
include "fzn_stretch_path_partition_open_reif.mzn";
include "stretch_internal/argument_checks.mzn";
include "stretch_internal/catalog.mzn";

/** @group globals.extensional
  Every stretch of \a parts[k] in \a x, a maximal run of values from that set, has a span between
  \a lmin[k] and \a lmax[k]. The parts are disjoint, and other values are free.
*/
predicate stretch_path_partition(
  array[int] of var $$E: x, array[int] of set of $$E: parts, array[int] of int: lmin,
  array[int] of int: lmax
) =
  if stretch_internal_valid_stretch_path_partition(
    length(x), parts, lmin, lmax,
    [
      show(parts[j] intersect parts[k])
      | j, k in index_set(parts) where j < k /\ parts[j] intersect parts[k] != {}
    ],
    stretch_internal_once
  ) then
    fzn_stretch_path_partition(array1d(x), array1d(parts), array1d(lmin), array1d(lmax))
  endif;

/** @group globals.extensional
  The same, but a stretch that touches the start (if \a open_start) or the end (if \a open_end)
  may go on outside \a x, so \a lmin does not apply to it. \a lmax still does.
*/
predicate stretch_path_partition(
  array[int] of var $$E: x, array[int] of set of $$E: parts, array[int] of int: lmin,
  array[int] of int: lmax, bool: open_start, bool: open_end
) =
  if stretch_internal_valid_stretch_path_partition(
    length(x), parts, lmin, lmax,
    [
      show(parts[j] intersect parts[k])
      | j, k in index_set(parts) where j < k /\ parts[j] intersect parts[k] != {}
    ],
    stretch_internal_once
  ) then
    if open_start \/ open_end then
      fzn_stretch_path_partition_open(
        array1d(x), array1d(parts), array1d(lmin), array1d(lmax), open_start, open_end
      )
    else
      fzn_stretch_path_partition(array1d(x), array1d(parts), array1d(lmin), array1d(lmax))
    endif
  endif;

% For Booleans, which MiniZinc before 2.10 miscompiles where $$E is bool and int at once.
predicate stretch_path_partition(
  array[int] of var bool: x, array[int] of set of int: parts, array[int] of int: lmin,
  array[int] of int: lmax
) =
  stretch_path_partition([bool2int(b) | b in x], parts, lmin, lmax);

predicate stretch_path_partition(
  array[int] of var bool: x, array[int] of set of int: parts, array[int] of int: lmin,
  array[int] of int: lmax, bool: open_start, bool: open_end
) =
  stretch_path_partition([bool2int(b) | b in x], parts, lmin, lmax, open_start, open_end);

% For known sequences, as in data, output and checkers.
test stretch_path_partition(
  array[int] of $$E: x, array[int] of set of $$E: parts, array[int] of int: lmin,
  array[int] of int: lmax
) =
  if stretch_internal_valid_stretch_path_partition(
    length(x), parts, lmin, lmax,
    [
      show(parts[j] intersect parts[k])
      | j, k in index_set(parts) where j < k /\ parts[j] intersect parts[k] != {}
    ]
  ) then
    stretch_internal_known_stretch_path_partition(
      array1d(x), array1d(parts), array1d(lmin), array1d(lmax), false, false
    )
  endif;

test stretch_path_partition(
  array[int] of $$E: x, array[int] of set of $$E: parts, array[int] of int: lmin,
  array[int] of int: lmax, bool: open_start, bool: open_end
) =
  if stretch_internal_valid_stretch_path_partition(
    length(x), parts, lmin, lmax,
    [
      show(parts[j] intersect parts[k])
      | j, k in index_set(parts) where j < k /\ parts[j] intersect parts[k] != {}
    ]
  ) then
    stretch_internal_known_stretch_path_partition(
      array1d(x), array1d(parts), array1d(lmin), array1d(lmax), open_start, open_end
    )
  endif;

test stretch_path_partition(
  array[int] of bool: x, array[int] of set of int: parts, array[int] of int: lmin,
  array[int] of int: lmax
) =
  if stretch_internal_valid_stretch_path_partition(
    length(x), parts, lmin, lmax,
    [
      show(parts[j] intersect parts[k])
      | j, k in index_set(parts) where j < k /\ parts[j] intersect parts[k] != {}
    ]
  ) then
    stretch_internal_known_stretch_path_partition(
      [bool2int(b) | b in x], array1d(parts), array1d(lmin), array1d(lmax), false, false
    )
  endif;

test stretch_path_partition(
  array[int] of bool: x, array[int] of set of int: parts, array[int] of int: lmin,
  array[int] of int: lmax, bool: open_start, bool: open_end
) =
  if stretch_internal_valid_stretch_path_partition(
    length(x), parts, lmin, lmax,
    [
      show(parts[j] intersect parts[k])
      | j, k in index_set(parts) where j < k /\ parts[j] intersect parts[k] != {}
    ]
  ) then
    stretch_internal_known_stretch_path_partition(
      [bool2int(b) | b in x], array1d(parts), array1d(lmin), array1d(lmax), open_start, open_end
    )
  endif;

% `shown` has the values as text if two are equal, or what two parts share.
test stretch_internal_valid_stretch_path_partition(
  int: n, array[int] of set of int: parts, array[int] of int: lmin, array[int] of int: lmax,
  array[int] of string: shown
) =
  stretch_internal_length("stretch_path_partition", "lmin", length(lmin), length(parts))
  /\ stretch_internal_length("stretch_path_partition", "lmax", length(lmax), length(parts))
  /\ stretch_internal_disjoint("stretch_path_partition", parts, shown)
  /\ stretch_internal_ordered("stretch_path_partition", n, lmin, lmax, []);

function bool: stretch_internal_valid_stretch_path_partition(
  int: n, array[int] of set of int: parts, array[int] of int: lmin, array[int] of int: lmax,
  array[int] of string: shown, var bool: once
) :: cache_result =
  let {
    bool: result = stretch_internal_valid_stretch_path_partition(n, parts, lmin, lmax, shown);
  } in assert(is_fixed(once), "", result);

% These only explain a mistake.
predicate stretch_path_partition(
  array[int] of var opt int: x, array[int] of set of int: parts, array[int] of int: lmin,
  array[int] of int: lmax
) =
  assert(
    false,
    "stretch_path_partition: x has optional cells. Say which value an absent cell counts "
      ++ "as, with default: stretch_path_partition([cell default OFF | cell in x], ...)",
    false
  );

predicate stretch_path_partition(
  array[int] of var int: x, array[int] of var set of int: parts, array[int] of var int: lmin,
  array[int] of var int: lmax
) =
  assert(
    false,
    "stretch_path_partition: a bound or a value is a variable, but must be known when the "
      ++ "model is compiled. For the shortest and the longest span as variables, use "
      ++ "stretch_path_spans(x, values, shortest, longest)",
    false
  );

predicate stretch_path_partition(
  array[int] of var opt int: x, array[int] of set of int: parts, array[int] of int: lmin,
  array[int] of int: lmax, bool: open_start, bool: open_end
) =
  assert(
    false,
    "stretch_path_partition: x has optional cells. Say which value an absent cell counts "
      ++ "as, with default: stretch_path_partition([cell default OFF | cell in x], ...)",
    false
  );

predicate stretch_path_partition(
  array[int] of var int: x, array[int] of var set of int: parts, array[int] of var int: lmin,
  array[int] of var int: lmax, var bool: open_start, var bool: open_end
) =
  assert(
    false,
    "stretch_path_partition: a bound or a value is a variable, but must be known when the "
      ++ "model is compiled. For the shortest and the longest span as variables, use "
      ++ "stretch_path_spans(x, values, shortest, longest)",
    false
  );

test stretch_internal_known_stretch_path_partition(
  array[int] of int: x, array[int] of set of int: parts, array[int] of int: lmin,
  array[int] of int: lmax, bool: open_start, bool: open_end
) =
  stretch_internal_obeys(x, stretch_internal_bounds(
    length(x), parts, lmin, lmax,
    stretch_internal_open(open_start, open_end)
  ));
