% Private: the machine of a rule that only counts the span of a stretch.
%
% A machine reads symbols; samples[s] is a value of symbol s. It is a table with a row for each
% state from 0, which is idle, and a last row for an open start. With S symbols a row holds:
%
%   the next state for each symbol,   its own number,   the weight of each symbol,   that of the end
%
% A weight is a cost for a soft rule, and 1 for a breach of a hard one. Every move has a next state,
% even after a breach, since the past is not judged.

include "stretch_internal_layout.mzn";

% The count stops at length(stop). A stretch that ends with the count c weighs stop[c], and each
% cell past the last count weighs `beyond`.
function array[int] of int: stretch_internal_counting(
  array[int] of bool: inside, array[int] of int: stop, int: beyond, set of int: ends
) =
  let {
    int: cap = length(stop);
    % A first stretch ends free of charge, so it has states of its own while stop[c] is not 0.
    % Where no cell weighs either, its count can begin at the top.
    int: first = if beyond = 0 then cap else min(1, cap) endif;
    set of int: excused =
      if stretch_internal_OPEN_START in ends then
        first..max([first - 1] ++ [c | c in index_set(stop) where stop[c] != 0])
      else {} endif;
    int: start = cap + card(excused) + 1;
    bool: closes = not (stretch_internal_OPEN_END in ends \/ stretch_internal_REPEATING in ends);
  } in [
    cell
    | q in 0..start,
      count = if q = start then 0 elseif q > cap then q - cap + first - 1 else q endif,
      longer = if q = start then first else min(cap, count + 1) endif,
      next = if q > cap /\ longer in excused then cap + longer - first + 1 else longer endif,
      staying = if count = cap then beyond else 0 endif,
      leaving = if q in 1..cap then stop[q] else 0 endif,
      cell in [next * bool2int(b) | b in inside] ++ [q]
        ++ [if b then staying else leaving endif | b in inside] ++ [leaving * bool2int(closes)]
  ];

% Which symbols lie in a group of the rule.
function array[int] of bool: stretch_internal_among(
  array[int] of int: samples, array[int] of int: rule, int: g
) =
  let {
    set of int: group = stretch_internal_group(rule, g);
  } in [value in group | value in samples];
