% Private: maps values to the symbols 1..S, the only alphabet that native propagators take.

include "table.mzn";
include "stretch_internal_members.mzn";

% The values of each symbol. Small positive values are their own symbols, which saves variables.
function array[int] of set of int: stretch_internal_symbols(
  set of int: held,
  array[int] of set of int: parts,
  array[int] of set of int: follow
) =
  let {
    bool: small = min(held) >= 1 /\ max(held) <= max(32, 2 * length(parts));
  } in
    if small then [{v} intersect held | v in 1..max(held)]
    else parts ++ stretch_internal_free_groups(held, parts, follow) endif;

% Free values share one symbol, unless a set in `follow` tells them apart.
function array[int] of set of int: stretch_internal_free_groups(
  set of int: held,
  array[int] of set of int: parts,
  array[int] of set of int: follow
) =
  let {
    set of int: free = held diff array_union(parts);
    array[int] of set of int: sieves = [s intersect free | s in follow where s != held];
    % Every group of like values holds the end of a range of one of these.
    array[int] of set of int: sides = [free] ++ sieves ++ [free diff s | s in sieves];
    set of int: probes = {end | side in sides, end in set_to_ranges(side)};
    % No array_intersect here: MiniZinc 2.6 goes through its sets value by value.
    array[int] of set of int: groups = [
      free diff array_union([side | side in sides where not (probe in side)]) | probe in probes
    ];
  } in [groups[g] | g in index_set(groups) where forall(h in 1..g - 1)(groups[h] != groups[g])];

% The part that holds each symbol, or 0.
function array[int] of int: stretch_internal_owners(
  array[int] of set of int: symbols,
  array[int] of set of int: parts
) =
  [sum(k in index_set(parts) where symbol intersect parts[k] != {})(k) | symbol in symbols];

test stretch_internal_is_identity(array[int] of set of int: symbols) =
  forall(s in index_set(symbols))(symbols[s] subset {s});

% The symbol of each variable.
function array[int] of var int: stretch_internal_translate(
  array[int] of var int: x,
  array[int] of set of int: symbols
) :: promise_total =
  if stretch_internal_is_identity(symbols) then x else stretch_internal_link(x, symbols) endif;

% Both ways of linking values to symbols pass on the holes in a domain.
function array[int] of var int: stretch_internal_link(
  array[int] of var int: x,
  array[int] of set of int: symbols
) :: promise_total =
  let {
    set of int: S = index_set(symbols);
    set of int: held = array_union(symbols);
    array[index_set(x)] of var S: y;
    constraint
      if max(held) - min(held) < 1000 then
        let {
          array[int] of int: cells = [cell | s in S, v in symbols[s], cell in [v, s]];
          array[int, int] of int: pairs = array2d(1..card(held), 1..2, cells);
        } in forall(i in index_set(x))(table([x[i], y[i]], pairs))
      else
        forall(s in S)(
          let {
            array[int] of var bool: inside = stretch_internal_members(x, symbols[s]);
          } in forall(i in index_set(x))(y[i] = s <-> inside[i])
        )
      endif;
  } in y;
