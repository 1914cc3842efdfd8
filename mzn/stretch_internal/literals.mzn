% Generated from stretch_mzn/templates/library/internal/literals.mzn.j2. Do not edit.
% Private: the literals "this cell lies in the group", for x and for `back` cells before it.
%
% Every rule is judged looking back, from each cell of x and from a closed end. So a past or a seam
% only puts other literals in front. Cell i of x has literal back + i, and a closed end adds a last
% literal that is false.

include "indicators.mzn";
include "layout.mzn";

% Whether a literal is known to be true.
test stretch_internal_is_required(var bool: holds) =
  if is_fixed(holds) then fix(holds) else false endif;

function array[int] of var bool: stretch_internal_literals(
  array[int] of var int: x, set of int: group, set of int: ends, array[int] of int: past,
  int: back
) :: promise_total :: no_cse =
  let {
    int: n = length(x);
    array[int] of var bool: inside = stretch_internal_inside(x, group);
  } in
    if stretch_internal_REPEATING in ends then
      [inside[n - (j - 1) mod n] | k in 1..back, j = back + 1 - k] ++ inside
    else
      [if j < 1 then false else past[j] in group endif | j in length(past) - back + 1..length(past)]
      ++ inside ++ [false | k in 1..bool2int(stretch_internal_closes(ends))]
    endif;

% The same for a known sequence.
function array[int] of bool: stretch_internal_truths(
  array[int] of int: x, set of int: group, set of int: ends, array[int] of int: past,
  int: back
) =
  let {
    int: n = length(x);
    array[int] of bool: inside = [v in group | v in x];
  } in
    if stretch_internal_REPEATING in ends then
      [inside[n - (j - 1) mod n] | k in 1..back, j = back + 1 - k] ++ inside
    else
      [if j < 1 then false else past[j] in group endif | j in length(past) - back + 1..length(past)]
      ++ inside ++ [false | k in 1..bool2int(stretch_internal_closes(ends))]
    endif;
