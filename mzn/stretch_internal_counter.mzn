% Private: a rule in normal form as one run-length counter that all parts share.

include "stretch_internal_clauses.mzn";
include "stretch_internal_symbols.mzn";

predicate stretch_internal_counter(
  array[int] of var int: x,
  set of int: held,
  array[int] of set of int: parts,
  array[int] of int: need,
  array[int] of int: room,
  array[int] of set of int: follow,
  bool: open_start,
  bool: open_end
) =
  let {
    int: n = length(x);
    set of int: K = index_set(parts);
    array[int] of set of int: groups = stretch_internal_symbols(held, parts, []);
    bool: direct = stretch_internal_is_alphabet(held, length(groups))
      /\ forall(part in parts)(min(part) = max(part));
    array[int] of set of int: symbols = if direct then [{v} | v in 1..max(held)] else groups endif;
    array[int] of var int: y = if direct then x else stretch_internal_translate(x, groups) endif;
    int: cap = max([2] ++ need ++ [span + 1 | span in room where span < n]);
    array[int] of int: owner = [sum(k in K where symbol subset parts[k])(k) | symbol in symbols];
    array[int] of int: least = [if k = 0 then 1 else need[k] endif | k in owner];
    array[int] of int: most = [if k = 0 then cap elseif room[k] < n then room[k] else cap endif | k in owner];
    array[int] of var bool: same = [if i = 1 then false else y[i] = y[i - 1] endif | i in 1..n];
    array[int] of var int: span = stretch_internal_count(same, cap);
  } in
    forall(i in 1..n)(span[i] <= most[y[i]])
    /\ forall(i in 1..n - open_end)(
      let {
        var bool: long_enough = span[i] >= least[y[i]];
        var bool: is_first = if open_start /\ i < cap then span[i] >= i else false endif;
      } in clause([long_enough, is_first] ++ [same[j] | j in i + 1..min(n, i + 1)], [])
    )
    /\ stretch_internal_successions(x, held, parts, follow);

function array[int] of var int: stretch_internal_count(array[int] of var bool: same, int: cap) :: promise_total =
  let {
    array[index_set(same)] of var 1..cap: span;
    constraint span[1] = 1;
    constraint forall(i in 2..length(same))(
      int_le_reif(2, span[i], same[i]) /\ int_lin_eq_reif([1, -1], [span[i], min(span[i - 1], cap - 1)], 1, same[i])
    );
  } in span;
