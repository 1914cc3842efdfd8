% Private: a rule in normal form as clauses, with a few for each part and place.
% `clause` compiles several times faster than the operators that would say the same.

include "stretch_internal_members.mzn";
include "stretch_internal_windows.mzn";

predicate stretch_internal_clauses(
  array[int] of var int: x,
  set of int: held,
  array[int] of set of int: parts,
  array[int] of int: need,
  array[int] of int: room,
  array[int] of set of int: follow,
  bool: open_start,
  bool: open_end
) =
  forall(k in index_set(parts))(
    let {
      array[int] of var bool: inside = stretch_internal_members(x, parts[k]);
    } in
      stretch_internal_at_least(inside, need[k], open_start, open_end)
      /\ stretch_internal_at_most(inside, room[k])
  )
  /\ stretch_internal_successions(x, held, parts, follow);

% Where a stretch starts, the whole window of `need` places is inside it.
predicate stretch_internal_at_least(
  array[int] of var bool: inside,
  int: need,
  bool: open_start,
  bool: open_end
) =
  if need > 1 then
    let {
      int: n = length(inside);
      array[int] of var bool: before = [false] ++ inside;
      set of int: starts = 1 + open_start..if open_end then n else n - need + 1 endif;
    } in
      forall(i in 1 + open_start..n where not (i in starts))(clause([before[i]], [inside[i]]))
      /\ if need <= 6 then
        forall(i in starts, j in i + 1..min(n, i + need - 1))(
          clause([before[i], inside[j]], [inside[i]])
        )
      else
        let {
          array[int] of var bool: tails = stretch_internal_tails(inside, need);
          array[int] of var bool: heads = stretch_internal_heads(inside, need);
        } in
          forall(i in starts)(clause([before[i], tails[i]], [inside[i]]))
          /\ forall(i in starts where i <= (n - 1) div need * need)(
            clause([before[i], heads[min(n, i + need - 1)]], [inside[i]])
          )
      endif
  endif;

% No window of `room` + 1 places is wholly inside.
predicate stretch_internal_at_most(array[int] of var bool: inside, int: room) =
  if room < 24 \/ room >= length(inside) then
    forall(i in 1..length(inside) - room)(clause([], [inside[j] | j in i..i + room]))
  else
    let {
      array[int] of var bool: tails = stretch_internal_tails(inside, room + 1);
      array[int] of var bool: heads = stretch_internal_heads(inside, room + 1);
    } in forall(i in 1..length(inside) - room)(clause([], [tails[i], heads[i + room]]))
  endif;

predicate stretch_internal_successions(
  array[int] of var int: x,
  set of int: held,
  array[int] of set of int: parts,
  array[int] of set of int: follow
) =
  forall(k in index_set(parts) where follow[k] != held)(
    let {
      array[int] of var bool: inside = stretch_internal_members(x, parts[k]);
      array[int] of var bool: allowed = stretch_internal_members(x, follow[k]);
    } in forall(i in 2..length(x))(clause([allowed[i]], [inside[i - 1]]))
  );
