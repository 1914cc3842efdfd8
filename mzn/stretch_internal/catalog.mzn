% Generated from stretch_mzn/templates/library/internal/catalog.mzn.j2. Do not edit.
% Private: the arrays of the catalog's predicates as rules. With n cells, an `lmax` of n is no
% bound.

include "evaluation.mzn";
include "posting.mzn";

function set of int: stretch_internal_open(bool: open_start, bool: open_end) =
  if open_start then {stretch_internal_OPEN_START} else {} endif
  union if open_end then {stretch_internal_OPEN_END} else {} endif;

% In the catalog's circuit a constant sequence is not endless: it has the span n.
function array[int] of int: stretch_internal_bounds(
  int: n, array[int] of set of int: parts, array[int] of int: lmin, array[int] of int: lmax,
  set of int: ends
) =
  [
    cell | k in index_set(parts), cell in stretch_internal_span(
      parts[k],
      if lmin[k] > n /\ stretch_internal_REPEATING in ends then 0..0
      elseif lmax[k] >= n then min(lmin[k], n + 1)..max(stretch_internal_ALL)
      else lmin[k]..lmax[k] endif
    )
  ] ++ stretch_internal_of_ends(ends);

function array[int] of int: stretch_internal_bounds(
  int: n, array[int] of set of int: parts, array[int] of int: lmin, array[int] of int: lmax,
  set of int: ends, var bool: once
) :: cache_result =
  let {
    array[int] of int: result = stretch_internal_bounds(n, parts, lmin, lmax, ends);
  } in assert(is_fixed(once), "", result);

function array[int] of int: stretch_internal_successions(
  set of int: held, array[int] of int: values, array[int] of set of int: next
) =
  [
    cell | k in index_set(values), cell in stretch_internal_rule(
      stretch_internal_FORBID, [{values[k]}, held diff (next[k] union {values[k]})], []
    )
  ];

function array[int] of int: stretch_internal_successions(
  set of int: held, array[int] of int: values, array[int] of set of int: next, var bool: once
) :: cache_result =
  let {
    array[int] of int: result = stretch_internal_successions(held, values, next);
  } in assert(is_fixed(once), "", result);

function array[int] of int: stretch_internal_penalties(
  int: n, array[int] of set of int: parts, array[int] of int: lmin, array[int] of int: lmax,
  array[int] of int: under, array[int] of int: over
) =
  [
    cell | k in index_set(parts),
      cell in stretch_internal_rule(
        stretch_internal_PENALTY, [parts[k]], [lmin[k], min(n, lmax[k]), under[k], over[k]]
      )
  ];

% No sequence of length n costs more: no place is charged more than the dearest rate.
function int: stretch_internal_cost_ceiling(
  int: n,
  array[int] of int: lmin,
  array[int] of int: lmax,
  array[int] of int: under,
  array[int] of int: over
) =
  let {
    array[int] of int: rates = [
      max(under[k] * (lmin[k] - 1), if lmax[k] < n then over[k] else 0 endif) | k in index_set(lmin)
    ];
  } in n * max([0] ++ rates);

%% What fzn_stretch_path.mzn needs round its automaton

% The places of the values whose bounds x can break.
function set of int: stretch_internal_binding(
  int: n, set of int: held, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax
) =
  {k | k in index_set(values) where values[k] in held /\ (lmin[k] > 1 \/ lmax[k] < n)};

function array[int] of set of int: stretch_internal_path_symbols(
  int: n, set of int: held, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax
) =
  let {
    array[int] of set of int: bound =
      [{values[k]} | k in stretch_internal_binding(n, held, values, lmin, lmax)];
  } in stretch_internal_symbols(held, bound ++ [held diff array_union(bound)]);

function array[int] of set of int: stretch_internal_path_symbols(
  int: n, set of int: held, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, var bool: once
) :: cache_result =
  let {
    array[int] of set of int: result = stretch_internal_path_symbols(n, held, values, lmin, lmax);
  } in assert(is_fixed(once), "", result);

% For each symbol, the place of its value among those, or 0.
function array[int] of int: stretch_internal_path_places(
  int: n, set of int: held, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax
) =
  let {
    set of int: binding = stretch_internal_binding(n, held, values, lmin, lmax);
  } in [
    sum(k in binding where values[k] in symbol)(k)
    | symbol in stretch_internal_path_symbols(n, held, values, lmin, lmax)
  ];

predicate stretch_internal_path_by_engine(
  array[int] of var int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax
) =
  stretch_internal_require("stretch_path", x, stretch_internal_bounds(
    length(x), [{v} | v in values], lmin, lmax, {}, stretch_internal_once
  ), 0);

% Whether the planner would post these spans as one `regular`. Chuffed crashes on one of one cell.
function bool: stretch_internal_gets_regular(
  int: n, set of int: held, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, var bool: once
) :: cache_result =
  let {
    set of int: binding = stretch_internal_binding(n, held, values, lmin, lmax);
    int: spans = card(binding);
    int: states =
      sum(k in binding where lmin[k] <= n)(if lmax[k] < n then lmax[k] else lmin[k] endif);
    bool: result =
      if n <= 1 \/ not (spans in 1..200) then false
      elseif not stretch_internal_suit_regular(spans, states, n) then false
      elseif stretch_explain default false then
        stretch_internal_explain(
          "stretch_path",
          stretch_internal_part(stretch_internal_BY_REGULAR, stretch_internal_relevant(
            stretch_internal_bounds(n, [{v} | v in values], lmin, lmax, {}), held, n
          )),
          held, n, stretch_internal_once
        )
      else true endif;
  } in assert(is_fixed(once), "", result);
