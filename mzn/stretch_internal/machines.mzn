% Generated from stretch_mzn/templates/library/internal/machines.mzn.j2. Do not edit.
% Private: the machine of one rule, which is a deterministic automaton with weights.
%
% A machine reads symbols; samples[s] is a value of symbol s. It is a table with a row for each
% state from 0, which is idle, and a last row in which an open start begins. A row holds:
%
%   the next state for each symbol,   its own number,   the weight of each symbol,   that of the end
%
% A weight is a cost for a soft rule, and 1 for a breach of a hard one. Every move has a next state,
% even after a breach, since the past is not judged.

include "layout.mzn";

% It stands for a machine that would pass the limit on states.
array[int] of int: stretch_internal_NO_MACHINE = [];

% The table of a machine whose states have these codes. For each state, and then for an open start,
% `steps` has the next code and the weight for each of the S symbols, and the weight of the end.
function array[int] of int: stretch_internal_machine_of(
  set of int: codes, int: limit, int: S, array[int] of int: steps
) =
  if card(codes) > limit then stretch_internal_NO_MACHINE else [
    cell | q in 0..card(codes), before in [q * (2 * S + 1)],
      cell in [card(codes intersect 1..steps[before + 2 * s - 1]) | s in 1..S] ++ [q]
        ++ [steps[before + 2 * s] | s in 1..S] ++ [steps[before + 2 * S + 1]]
  ] endif;

% A machine over S symbols with its rows numbered from 0. Its columns are s for the next state,
% and S + 1 + s for the weight, where s = S + 1 is the end.
function array[int, int] of int: stretch_internal_by_state(array[int] of int: machine, int: S) =
  array2d(0..length(machine) div (2 * S + 2) - 1, 1..2 * S + 2, machine);

% The state after these symbols, and the sum of their weights.
function array[int] of int: stretch_internal_run(
  array[int, int] of int: machine, int: state, array[int] of int: symbols
) =
  if length(symbols) = 0 then
    [state, 0]
  elseif length(symbols) = 1 then
    [machine[state, symbols[1]], machine[state, max(index_set_2of2(machine)) div 2 + symbols[1]]]
  else
    let {
      int: half = length(symbols) div 2;
      array[int] of int: early = stretch_internal_run(machine, state, [symbols[i] | i in 1..half]);
      array[int] of int: late =
        stretch_internal_run(machine, early[1], [symbols[i] | i in half + 1..length(symbols)]);
    } in [late[1], early[2] + late[2]]
  endif;
