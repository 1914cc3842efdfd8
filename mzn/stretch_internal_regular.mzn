% Private: a rule in normal form as one `regular`.
%
% State 1 is the start. State `idle` is "no stretch is under way"; it is the start too, unless an
% open start sets them apart. After these, part k has chain[k] states that count its stretch, and
% then those that count a first stretch, which an open start excuses from being too short.

include "regular.mzn";
include "stretch_internal_symbols.mzn";

predicate stretch_internal_regular(
  string: name,
  array[int] of var int: x,
  set of int: held,
  array[int] of set of int: parts,
  array[int] of int: need,
  array[int] of int: room,
  array[int] of set of int: follow,
  bool: open_start,
  bool: open_end,
  var bool: holds,
  bool: required
) =
  let {
    int: n = length(x);
    var bool: anchor = true;
    array[int] of set of int: symbols = stretch_internal_symbols(held, parts, follow);
    array[int, int] of int: d = stretch_internal_table(
      name, n, symbols, parts, need, room, follow, open_start, open_end, required, anchor
    );
    int: Q = max(index_set_1of2(d));
    int: S = max(index_set_2of2(d));
  } in
    if required then
      regular(stretch_internal_translate(x, symbols), Q, S, d, 1, stretch_internal_accepting(
        name, n, symbols, parts, need, room, open_start, open_end, anchor
      ))
    else
      regular(stretch_internal_translate(x, symbols) ++ [S - 1 + holds], Q, S, d, 1, {Q})
    endif;

% The rows of a roster share the work of this function and the next. MiniZinc honours
% `cache_result` only in a function that looks at a variable, which is all that `anchor` is for.
function array[int, int] of int: stretch_internal_table(
  string: name,
  int: n,
  array[int] of set of int: symbols,
  array[int] of set of int: parts,
  array[int] of int: need,
  array[int] of int: room,
  array[int] of set of int: follow,
  bool: open_start,
  bool: open_end,
  bool: required,
  var bool: anchor
) :: cache_result =
  let {
    array[int] of int: base =
      stretch_internal_layout(name, n, symbols, parts, need, room, open_start);
    array[int, int] of int: d =
      stretch_internal_transitions(n, symbols, parts, need, room, follow, open_start, base);
  } in
    if required /\ is_fixed(anchor) then
      d
    else
      stretch_internal_with_verdict(d, stretch_internal_accepting(
        name, n, symbols, parts, need, room, open_start, open_end, anchor
      ))
    endif;

function set of int: stretch_internal_accepting(
  string: name,
  int: n,
  array[int] of set of int: symbols,
  array[int] of set of int: parts,
  array[int] of int: need,
  array[int] of int: room,
  bool: open_start,
  bool: open_end,
  var bool: anchor
) :: cache_result =
  let {
    array[int] of int: base =
      stretch_internal_layout(name, n, symbols, parts, need, room, open_start);
  } in
    if open_end /\ is_fixed(anchor) then
      1..max(base)
    else
      array_union([1..base[1]] ++ [
        base[k] + if need[k] > n then 2 else need[k] endif..base[k + 1] | k in index_set(need)
      ])
    endif;

% Without an upper bound, counting stops once the stretch is long enough.
function int: stretch_internal_chain(int: n, int: need, int: room) =
  if room < n then room elseif need > n then 1 else need endif;

% Part k owns the states base[k] + 1..base[k + 1], and base[1] is the idle state.
function array[int] of int: stretch_internal_layout(
  string: name,
  int: n,
  array[int] of set of int: symbols,
  array[int] of set of int: parts,
  array[int] of int: need,
  array[int] of int: room,
  bool: open_start
) =
  let {
    array[int] of int: states = [
      stretch_internal_chain(n, need[k], room[k])
      + open_start * if room[k] < n then need[k] - 1 else bool2int(need[k] > n) endif
      | k in index_set(parts)
    ];
    bool: has_free = array_union(symbols) != array_union(parts);
    int: idle = if open_start /\ max(need) > 1 /\ has_free then 2 else 1 endif;
    int: Q = idle + sum(states);
    int: S = length(symbols);
  } in assert(
    Q * S <= 2000000 /\ Q * n <= 1000000000,
    name ++ ": the automaton is too large: \(Q) states, \(S) symbols and \(n) variables. "
      ++ "The limits are 2000000 states x symbols and 1000000000 states x variables. "
      ++ "Set stretch_encoding = \"adaptive\", "
      ++ "or give lmax >= length(x) where there is no real bound",
    [idle + sum(j in 1..k)(states[j]) | k in 0..length(states)]
  );

function array[int, int] of int: stretch_internal_transitions(
  int: n,
  array[int] of set of int: symbols,
  array[int] of set of int: parts,
  array[int] of int: need,
  array[int] of int: room,
  array[int] of set of int: follow,
  bool: open_start,
  array[int] of int: base
) =
  let {
    set of int: K = index_set(parts);
    set of int: S = index_set(symbols);
    int: idle = base[1];
    array[int] of int: chain = [stretch_internal_chain(n, need[k], room[k]) | k in K];
    array[int] of int: owner = stretch_internal_owners(symbols, parts);
    array[int] of int: enter = [
      if k = 0 then idle elseif room[k] = 0 then 0 else base[k] + 1 endif | k in owner
    ];
    array[int] of int: begin = [
      if k = 0 \/ not open_start then enter[s]
      elseif base[k] + chain[k] < base[k + 1] then base[k] + chain[k] + 1
      elseif room[k] < n then enter[s]
      else base[k] + chain[k] endif
      | s in S, k = owner[s]
    ];
    array[int, int] of int: leave = array2d(K, S, [
      if symbols[s] subset follow[k] then enter[s] else 0 endif | k in K, s in S
    ]);
    array[int] of int: counting = [
      if owner[s] = k then stay elseif j >= need[k] \/ j > chain[k] then leave[k, s] else 0 endif
      | k in K,
        j in 1..base[k + 1] - base[k],
        q = base[k] + j,
        stay =
          if j < chain[k] then q + 1
          elseif room[k] >= n then q
          elseif j = chain[k] then 0
          elseif q < base[k + 1] then q + 1
          else base[k] + need[k] endif,
        s in S
    ];
  } in array2d(1..max(base), S, begin ++ if idle = 2 then enter else [] endif ++ counting);

% MiniZinc cannot be trusted to reify `regular`. This automaton reads the whole sequence, noting
% failure in state Q + 1, and then one more symbol: S + 1 for false or S + 2 for true.
function array[int, int] of int: stretch_internal_with_verdict(
  array[int, int] of int: d,
  set of int: F
) =
  let {
    int: Q = max(index_set_1of2(d));
    int: S = max(index_set_2of2(d));
  } in array2d(1..Q + 2, 1..S + 2, [
    if q = Q + 2 then 0
    elseif s > S then if (s = S + 2) = (q in F) then Q + 2 else 0 endif
    elseif q = Q + 1 then q
    elseif d[q, s] = 0 then Q + 1
    else d[q, s] endif
    | q in 1..Q + 2, s in 1..S + 2
  ]);
