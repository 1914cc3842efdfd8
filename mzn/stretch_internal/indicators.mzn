% Generated from stretch_mzn/templates/library/internal/indicators.mzn.j2. Do not edit.
% Private: whether each variable lies in a group, as a Boolean or as a 0/1 integer.
%
% An array has a declared domain only where that tightens it, since MiniZinc takes a third as long
% to check a cell's domain as to make the cell.

include "choice.mzn";
include "membership.mzn";

% A sum of equalities is exact in a linear relaxation, where their disjunction is not.
function array[int] of var int: stretch_internal_indicators(
  array[int] of var int: x,
  set of int: group
) :: promise_total =
  let {
    set of int: held = stretch_internal_held(x);
    set of int: inside = held intersect group;
    array[index_set(x)] of var int: indicators =
      if held = 0..1 /\ inside = {1} then
        x
      elseif card(inside) = 1 \/ card(inside) > 64 then
        [bool2int(b) | b in stretch_internal_members(x, inside)]
      else
        let {
          array[int, int] of var int: each = array2d(1..card(inside), index_set(x), [
            cell | v in inside, cell in stretch_internal_indicators(x, {v})
          ]);
          array[index_set(x)] of var 0..1: sums =
            [sum(k in 1..card(inside))(each[k, i]) | i in index_set(x)];
        } in sums
      endif;
  } in indicators;

% A group or its complement, whichever has fewer values. Both get the same half, and so share it.
function set of int: stretch_internal_smaller_half(set of int: held, set of int: group) =
  let {
    set of int: inside = held intersect group;
    set of int: outside = held diff group;
  } in
    if card(inside) < card(outside) \/ (card(inside) = card(outside) /\ max(held) in inside) then
      inside
    else outside endif;

function array[int] of var bool: stretch_internal_inside(
  array[int] of var int: x,
  set of int: group
) :: promise_total =
  let {
    set of int: held = stretch_internal_held(x);
    set of int: half = stretch_internal_smaller_half(held, group);
    array[index_set(x)] of var bool: inside =
      if stretch_internal_hard_way = stretch_internal_FLOW /\ card(half) > 1 then
        [u = bool2int(half subset group) | u in stretch_internal_indicators(x, half)]
      else
        stretch_internal_members(x, held intersect group)
      endif;
  } in inside;

% The same as 0 or 1, for sums.
function array[int] of var int: stretch_internal_ones(
  array[int] of var int: x,
  set of int: group
) :: promise_total =
  let {
    set of int: held = stretch_internal_held(x);
    array[index_set(x)] of var int: ones =
      if held = 0..1 /\ group intersect 0..1 = {1} then x
      elseif stretch_internal_hard_way != stretch_internal_FLOW then
        [bool2int(b) | b in stretch_internal_members(x, held intersect group)]
      else
        let {
          set of int: half = stretch_internal_smaller_half(held, group);
        } in
          if half = {} then [bool2int(held subset group) | cell in x]
          elseif half subset group then stretch_internal_indicators(x, half)
          else [1 - outside | outside in stretch_internal_indicators(x, half)] endif
      endif;
  } in ones;
