% Private: a rule in normal form as clauses, with a few for each part and place.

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
      array[int, int] of var bool: window = stretch_internal_windows(inside, need, 6);
      array[int] of var bool: before = [false] ++ inside;
      % The first literal of a plain window is the start itself.
      set of int: rest = index_set_2of2(window) diff if need <= 6 then {1} else {} endif;
    } in forall(i in 1 + open_start..n)(
      if open_end \/ i + need - 1 <= n then
        forall(j in rest)(clause([before[i], window[i, j]], [inside[i]]))
      else
        clause([before[i]], [inside[i]])
      endif
    )
  endif;

% No window of `room` + 1 places is wholly inside.
predicate stretch_internal_at_most(array[int] of var bool: inside, int: room) =
  if room < length(inside) then
    let {
      array[int, int] of var bool: window = stretch_internal_windows(inside, room + 1, 24);
    } in forall(i in 1..length(inside) - room)(
      clause([], [window[i, j] | j in index_set_2of2(window)])
    )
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
