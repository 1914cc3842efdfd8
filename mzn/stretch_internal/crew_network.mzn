% Generated from stretch_mzn/templates/library/internal/crew_network.mzn.j2. Do not edit.
% Private: a network, which is an automaton unrolled over n days, with no arc that leads nowhere.
%
% It is a table with a row for each node, day after day. The first is the start. With S symbols:
%
%   the day,   for each symbol how many rows further its arc leads, or 0,   the cost of each arc
%
% The arcs of the last day lead just past the table. So networks are stacked with ++, and their
% starts are the rows of day 1. If no sequence obeys the rules, there is a start with no arc.

include "minimisation.mzn";

int: stretch_internal_DAY = 0;

% While a network is explored, it is the cost of an arc that is not there.
int: stretch_internal_BREACH = -1;

% The columns are DAY, s for the arc of a symbol, and S + s for its cost.
function array[int, int] of int: stretch_internal_by_node(array[int] of int: network, int: S) =
  array2d(1..length(network) div (2 * S + 1), 0..2 * S, network);

function array[int] of int: stretch_internal_slice(array[int] of int: all, int: first, int: last) =
  if first > last then [] else array1d(all[first..last]) endif;

% What some steps have made, without what they carry.
function array[int] of int: stretch_internal_cells_of(array[int] of int: steps) =
  stretch_internal_slice(steps, 2 + steps[1], length(steps));

% Where each run of equal numbers begins, and then the place after the last.
function array[int] of int: stretch_internal_runs(array[int] of int: numbers) =
  [1 | k in 1..min(1, length(numbers))]
  ++ [k | k in 2..length(numbers) where numbers[k] != numbers[k - 1]] ++ [length(numbers) + 1];

% For so many vectors of one length: a number for each, which equal ones share; how many numbers
% there are; and the vector of each number. A hash only brings equal vectors together. Should two
% hashes collide, a vector may get two numbers, which does no harm.
function array[int] of int: stretch_internal_distinct(int: size, array[int] of int: entries) =
  if size = 0 then [0] else
    let {
      set of int: Entry = 1..length(entries) div size;
      array[int, int] of int: vector = array2d(1..size, Entry, entries);
      array[int] of int: factor = [
        stretch_internal_scramble(stretch_internal_scramble(stretch_internal_scramble(j)))
        | j in Entry
      ];
      array[int] of int: order = arg_sort([
        sum(j in Entry)(vector[k, j] * factor[j] mod stretch_internal_PRIME)
        mod stretch_internal_PRIME
        | k in 1..size
      ]);
      array[int] of int: fronts = [1] ++ [
        k | k in 2..size, own in [order[k]], other in [order[k - 1]]
        where exists(j in Entry)(vector[own, j] != vector[other, j])
      ] ++ [size + 1];
      set of int: Number = 1..length(fronts) - 1;
    } in
      sort_by([number | number in Number, k in fronts[number]..fronts[number + 1] - 1], order)
      ++ [card(Number)] ++ [vector[order[fronts[number]], j] | number in Number, j in Entry]
  endif;

% The rows of one day as it is explored. Each of the `arcs` is a place in `costs`, and has one of
% the `heads`, which count the states of the next day.
function array[int] of int: stretch_internal_layer(
  int: day, int: S, array[int] of int: costs, array[int] of int: arcs, array[int] of int: heads
) =
  let {
    array[int] of int: barred =
      [k | k in index_set(costs) where costs[k] = stretch_internal_BREACH];
    array[int] of int: next = sort_by(heads ++ [0 | k in barred], arcs ++ barred);
  } in [
    cell | before in 0..length(costs) div S - 1,
      cell in [day] ++ [next[S * before + s] | s in 1..S] ++ [costs[S * before + s] | s in 1..S]
  ];

% The network of the rows that were explored, which come with the last day first. Going back, it
% drops the states that reach no end, and merges those that have the same future.
function array[int] of int: stretch_internal_pruned(int: n, int: S, array[int] of int: explored) =
  let {
    array[int, int] of int: rows = stretch_internal_by_node(explored, S);
    array[int] of int: fronts =
      stretch_internal_runs([rows[q, stretch_internal_DAY] | q in index_set_1of2(rows)]);
    array[int] of int: network =
      if length(fronts) <= n then []
      else stretch_internal_cells_of(stretch_internal_pruned_days(S, rows, fronts, 1, n, [0]))
      endif;
  } in if length(network) = 0 then [1] ++ [0 | column in 1..2 * S] else network endif;

% It carries how many nodes the next day has, and for each of its states the node or else 0.
function array[int] of int: stretch_internal_pruned_days(
  int: S, array[int, int] of int: rows, array[int] of int: fronts, int: first, int: last,
  array[int] of int: carried
) =
  if first = last then
    let {
      set of int: State = fronts[first]..fronts[first + 1] - 1;
      array[int, int] of int: head = array2d(State, 1..S, [
        if rows[q, s] = 0 then 0 elseif first = 1 then 1 else carried[1 + rows[q, s]] endif
        | q in State, s in 1..S
      ]);
      array[int] of int: live = [q | q in State where exists(s in 1..S)(head[q, s] > 0)];
      array[int] of int: dead = [q | q in State diff {q | q in live}];
      array[int] of int: found = stretch_internal_distinct(length(live), [
        entry | q in live, entry in [head[q, s] | s in 1..S]
          ++ [if head[q, s] > 0 then rows[q, S + s] else 0 endif | s in 1..S]
      ]);
      int: nodes = found[length(live) + 1];
      array[int, int] of int: future =
        array2d(1..nodes, 1..2 * S, stretch_internal_slice(found, length(live) + 2, length(found)));
      array[int] of int: onward = [nodes]
        ++ sort_by(stretch_internal_slice(found, 1, length(live)) ++ [0 | q in dead], live ++ dead);
      array[int] of int: cells = [
        if column = stretch_internal_DAY then rows[min(State), column]
        elseif column > S \/ future[node, column] = 0 then future[node, column]
        else nodes - node + future[node, column] endif
        | node in 1..nodes, column in 0..2 * S
      ];
    } in [length(onward)] ++ onward ++ cells
  else
    let {
      int: half = (first + last) div 2;
      array[int] of int: early =
        stretch_internal_pruned_days(S, rows, fronts, first, half, carried);
      array[int] of int: midway = stretch_internal_slice(early, 2, 1 + early[1]);
    } in stretch_internal_pruned_days(S, rows, fronts, half + 1, last, midway)
      ++ stretch_internal_cells_of(early)
  endif;
