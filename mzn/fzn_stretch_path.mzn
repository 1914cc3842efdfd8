% Generated from stretch_mzn/templates/library/public/fzn_stretch_path.mzn.j2. Do not edit.
% stretch_path, as the automaton that the Global Constraint Catalog gives for it (Beldiceanu,
% Carlsson and Rampon), posted with `regular` (Pesant, "A regular language membership constraint
% for finite sequences of variables", CP 2004).
%
% State 1 is the start, and follows any free value. State 1 + before[k] + span is a stretch of
% values[k] with that span so far. x has n cells, which can hold the values `held`.

include "regular.mzn";
include "stretch_internal/catalog.mzn";

predicate fzn_stretch_path(
  array[int] of var int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax
) =
  let { int: n = length(x); set of int: held = stretch_internal_held(x) } in
    if not stretch_internal_gets_regular(n, held, values, lmin, lmax, stretch_internal_once) then
      stretch_internal_path_by_engine(x, values, lmin, lmax)
    % The two passes of -O2 must not share a call: see stretch_internal/passes.mzn.
    elseif fix(stretch_internal_pass()) = 1 then
      stretch_internal_path(x, n, held, values, lmin, lmax)
    else stretch_internal_path(x, n, held, values, lmin, lmax) endif;

predicate stretch_internal_path(
  array[int] of var int: x, int: n, set of int: held, array[int] of int: values,
  array[int] of int: lmin, array[int] of int: lmax
) =
  let {
    % `regular` reads the symbols 1..S, each of which stands for some values.
    array[int] of var int: y = stretch_internal_translate(
      x, stretch_internal_path_symbols(n, held, values, lmin, lmax, stretch_internal_once)
    );
    array[int, int] of int: d =
      stretch_internal_path_moves(n, held, values, lmin, lmax, stretch_internal_once);
    set of int: F = stretch_internal_path_ends(n, held, values, lmin, lmax, stretch_internal_once);
    int: Q = max(index_set_1of2(d));
    int: S = max(index_set_2of2(d));
  } in
    % From MiniZinc 2.7 on, its hook saves checking d again for each row.
    if mzn_compiler_version() < 27000 then regular(y, Q, S, d, 1, F)
    else fzn_regular(y, Q, S, d, 1, F) endif;

% How far the span of each value is counted. A bound that x cannot reach adds no state.
function array[int] of int: stretch_internal_counted(
  int: n, set of int: held, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax
) =
  [
    if not (values[k] in held) \/ lmin[k] > n then 0
    elseif lmax[k] < n then lmax[k]
    elseif lmin[k] > 1 then lmin[k]
    else 0 endif
    | k in index_set(values)
  ];

% The next state for each state and symbol, or 0 where the symbol breaks a bound.
function array[int, int] of int: stretch_internal_path_moves(
  int: n, set of int: held, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, var bool: once
) :: cache_result =
  let {
    array[int] of int: counted = stretch_internal_counted(n, held, values, lmin, lmax);
    array[int] of int: before = stretch_internal_running_sums(counted);
    % For each symbol: the k of its value, or 0 if that is free; and its move from the start.
    array[int] of int: listed = stretch_internal_path_places(n, held, values, lmin, lmax);
    array[int] of int: entry =
      [if k = 0 then 1 elseif counted[k] = 0 then 0 else 1 + before[k] + 1 endif | k in listed];
    array[int, int] of int: result = array2d(1..1 + sum(counted), index_set(listed), entry ++ [
      if listed[s] != k then if span >= lmin[k] then entry[s] else 0 endif
      elseif span < counted[k] then 1 + before[k] + span + 1
      elseif lmax[k] >= n then 1 + before[k] + span  % with no maximum, counting stops
      else 0 endif
      | k in index_set(values), span in 1..counted[k], s in index_set(listed)
    ]);
  } in assert(is_fixed(once), "", result);

% x may end in state 1, or in a stretch that is long enough.
function set of int: stretch_internal_path_ends(
  int: n, set of int: held, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, var bool: once
) :: cache_result =
  let {
    array[int] of int: counted = stretch_internal_counted(n, held, values, lmin, lmax);
    array[int] of int: before = stretch_internal_running_sums(counted);
    set of int: result =
      {1} union {1 + before[k] + span | k in index_set(values), span in max(1, lmin[k])..counted[k]};
  } in assert(is_fixed(once), "", result);
