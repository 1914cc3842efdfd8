% Private: a tape tells which cells lie in a group, for x and for `back` cells before it.
%
% Every rule is judged looking back, from each cell of x and from a closed end. So a past or a seam
% is only other cells on the tape. Place i of x is tape[back + i], and the tape ends with `false`
% for a closed end.

include "stretch_internal_indicators.mzn";
include "stretch_internal_layout.mzn";

test stretch_internal_closes(set of int: ends) =
  ends intersect {stretch_internal_OPEN_END, stretch_internal_REPEATING} = {};

function array[int] of var bool: stretch_internal_tape(
  array[int] of var int: x, set of int: group, set of int: ends, array[int] of int: past,
  int: back
) :: promise_total =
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

function array[int] of bool: stretch_internal_known_tape(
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

% The first and the last place, counted as in x, of each stretch on a known tape.
function array[int, int] of int: stretch_internal_runs(array[int] of bool: tape, int: back) =
  let {
    array[int] of bool: padded = [false] ++ tape ++ [false];
    array[int] of int: turns =
      [i - back | i in 1..length(tape) + 1 where padded[i] != padded[i + 1]];
  } in array2d(1..length(turns) div 2, 1..2, [turns[k] - (k + 1) mod 2 | k in index_set(turns)]);

% The spans of the stretches that x ends, and whose start is closed.
function array[int] of int: stretch_internal_ended(
  array[int] of bool: tape, set of int: ends, int: back
) =
  let {
    array[int, int] of int: runs = stretch_internal_runs(tape, back);
  } in [
    runs[k, 2] - runs[k, 1] + 1 | k in index_set_1of2(runs)
    where runs[k, 2] in 0..length(tape) - back - 1
      /\ not (stretch_internal_OPEN_START in ends /\ runs[k, 1] = 1)
  ];

% The number of cells of x that have `most` or more cells of their stretch before them.
function int: stretch_internal_overrun(array[int] of bool: tape, int: most, int: back) =
  let {
    array[int, int] of int: runs = stretch_internal_runs(tape, back);
  } in sum(k in index_set_1of2(runs))(card(max(1, runs[k, 1] + most)..runs[k, 2]));

% The span of the stretch with which the past ends.
function int: stretch_internal_trailing(array[int] of int: past, set of int: group) =
  length(past) - max([0] ++ [j | j in index_set(past) where not (past[j] in group)]);
