% Private: maps values to the symbols 1..S, the only alphabet that native propagators take.

include "table.mzn";
include "stretch_internal_members.mzn";

% The values of each symbol: first the parts, and then the free values. Free values share one
% symbol, unless a set in `follow` tells them apart.
function array[int] of set of int: stretch_internal_symbols(
  set of int: held,
  array[int] of set of int: parts,
  array[int] of set of int: follow
) :: cache_result =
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
  } in parts ++ [
    groups[g] | g in index_set(groups) where forall(h in 1..g - 1)(groups[h] != groups[g])
  ];

% Whether x can serve as its own symbols, at the price of a column for each value.
test stretch_internal_is_alphabet(set of int: held, int: symbol_count) =
  min(held) >= 1 /\ max(held) <= max(32, 2 * symbol_count);

% The symbol of each variable. Both ways of linking them pass on the holes in a domain.
function array[int] of var int: stretch_internal_translate(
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
