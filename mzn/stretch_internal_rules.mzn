% Private: brings every hard rule of the family to one normal form, and picks its encoding.
%
% In normal form a stretch of parts[k] needs a span of need[k] and has room for room[k]. With n
% variables, room[k] = n is no bound, room[k] = 0 bans the part, and need[k] = n + 1 allows it
% only at an open end. During and right after the stretch, only the values follow[k] may come.
% Every set lies within `held`, the values that some variable can take, and every part restricts
% something. `holds` is true, or the variable that reifies the rule.

include "stretch_encoding.mzn";
include "stretch_internal_clauses.mzn";
include "stretch_internal_counter.mzn";
include "stretch_internal_regular.mzn";

% A cycle breaks a rule exactly when some short piece of it does. So it is enough to go once
% round and on past the seam by the longest such piece, with both ends open.
predicate stretch_internal_circuit(
  string: name,
  array[int] of var int: x,
  array[int] of set of int: parts,
  array[int] of int: lmin,
  array[int] of int: lmax,
  array[int] of set of int: next,
  var bool: holds
) =
  let {
    int: n = length(x);
    set of int: K = index_set(parts);
    array[int] of int: need = [if lmin[k] > n then 0 else lmin[k] endif | k in K];
    array[int] of int: room = [
      if lmin[k] > n then 0 elseif lmax[k] >= n then 2 * n else lmax[k] endif | k in K
    ];
    int: overlap = min(n, max([1] ++ need ++ [span | span in room where span < n]));
  } in stretch_internal_path(
    name, "clauses", x ++ [x[i] | i in 1..overlap], parts, need, room, next, true, true, holds
  );

% An empty `next` lets anything follow. `if_small` is what "adaptive" picks for a small automaton.
predicate stretch_internal_path(
  string: name,
  string: if_small,
  array[int] of var int: x,
  array[int] of set of int: parts,
  array[int] of int: lmin,
  array[int] of int: lmax,
  array[int] of set of int: next,
  bool: open_start,
  bool: open_end,
  var bool: holds
) =
  let {
    int: n = length(x);
    set of int: held = stretch_internal_held(x);
    bool: closed = not (open_start \/ open_end);
    array[int] of set of int: follow =
      if length(next) = 0 then [held | part in parts]
      else [(next[k] union parts[k]) intersect held | k in index_set(parts)] endif;
    array[int] of int: live = [
      k | k in index_set(parts)
      where parts[k] intersect held != {} /\ (lmin[k] > 1 \/ lmax[k] < n \/ follow[k] != held)
    ];
  } in
    if length(live) = 0 then
      holds
    else
      stretch_internal_encode(
        name,
        if_small,
        x,
        held,
        [parts[k] intersect held | k in live],
        [if closed /\ lmin[k] > n then 1 else max(1, min(n + 1, lmin[k])) endif | k in live],
        [if closed /\ lmin[k] > n then 0 else min(n, lmax[k]) endif | k in live],
        [follow[k] | k in live],
        open_start,
        open_end,
        holds
      )
    endif;

predicate stretch_internal_encode(
  string: name,
  string: if_small,
  array[int] of var int: x,
  set of int: held,
  array[int] of set of int: parts,
  array[int] of int: need,
  array[int] of int: room,
  array[int] of set of int: follow,
  bool: open_start,
  bool: open_end,
  var bool: holds
) =
  let {
    % Chuffed crashes on a `regular` of one variable, for which clauses are arc consistent too.
    string: encoding =
      if length(x) = 1 then "clauses"
      elseif stretch_internal_encoding() != "adaptive" then stretch_internal_encoding()
      elseif stretch_internal_is_small(length(x), need, room) then if_small
      else "counter" endif;
    bool: required = if is_fixed(holds) then fix(holds) else false endif;
  } in
    if encoding = "regular" then
      stretch_internal_regular(
        name, x, held, parts, need, room, follow, open_start, open_end, holds, required
      )
    elseif encoding = "clauses" /\ required then
      stretch_internal_clauses(x, held, parts, need, room, follow, open_start, open_end)
    elseif encoding = "clauses" then
      stretch_internal_same(
        holds, stretch_internal_clauses(x, held, parts, need, room, follow, open_start, open_end)
      )
    elseif encoding = "counter" /\ required then
      stretch_internal_counter(x, held, parts, need, room, follow, open_start, open_end)
    else
      stretch_internal_same(
        holds, stretch_internal_counter(x, held, parts, need, room, follow, open_start, open_end)
      )
    endif;

% Between two variables, MiniZinc 2.6 may abort on `<->`, and may merge two clauses wrongly.
predicate stretch_internal_same(var bool: a, var bool: b) =
  if is_fixed(a) \/ is_fixed(b) then clause([a], [b]) /\ clause([b], [a])
  else bool_le(a, b) /\ bool_le(b, a) endif;

% A learning solver unrolls the automaton: it spends memory on each transition at each place.
test stretch_internal_is_small(int: n, array[int] of int: need, array[int] of int: room) =
  (length(need) + 1) * sum(k in index_set(need))(stretch_internal_chain(n, need[k], room[k]))
    <= 400;
