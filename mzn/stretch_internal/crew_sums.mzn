% Generated from stretch_mzn/templates/library/internal/crew_sums.mzn.j2. Do not edit.
% Private: the networks of a window or a total, one for its maximum and one for its minimum.
%
% A state has a counter for each window that is open: the room that is left in it. So a total, or a
% window that overlaps no other, is one counter. A minimum is a maximum on what the cells lack of
% the heaviest weight.

include "crew_network.mzn";
include "dispatch.mzn";

% It stands for the weight of a cell that is skipped, and for the price of a hard bound.
int: stretch_internal_UNWEIGHED = -1;
int: stretch_internal_PRICELESS = -1;

% The rule is a sum, perhaps on some days or with skipped values.
function array[int] of int: stretch_internal_sum_networks(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past,
  array[int] of int: samples
) =
  let {
    array[int] of int: own = stretch_internal_innermost(rule);
    int: kind = stretch_internal_kind(own);
    bool: is_soft = kind in stretch_internal_SOFT;
    bool: slides = kind in stretch_internal_SLIDING;
    bool: skips = stretch_internal_kind(rule) = stretch_internal_SKIP;
    bool: is_dated = stretch_internal_kind(rule) = stretch_internal_ON;
    set of int: skipped = if skips then stretch_internal_group(rule, 1) else {} endif;
    array[int] of int: seen = stretch_internal_without(past, skipped);
    array[int] of set of int: groups = stretch_internal_groups_from(own, 1);
    array[int] of int: numbers = stretch_internal_bounds_and_weights(own);
    array[int] of int: bounds = stretch_internal_slice(numbers, 1, 2);
    array[int] of int: weights = stretch_internal_slice(numbers, 3, length(numbers));
    % Hard windows say the same at any width that is more than all the cells.
    int: width =
      if not slides then n
      elseif is_soft \/ is_dated then stretch_internal_reach(own)
      else min(stretch_internal_reach(own), n + length(seen) + 1) endif;
    int: heaviest = max(weights);
    % The cells that are left out lie beyond an end, where they count with the greatest weight.
    int: least = max(0, bounds[1] - max(0, stretch_internal_reach(own) - width) * heaviest);
    array[int] of int: window =
      stretch_internal_like(own, stretch_internal_WINDOW, [width, least, bounds[2]] ++ weights);
    array[int, int] of int: windows =
      if not slides then array2d(1..1, 1..4, [1, n] ++ bounds)
      elseif skips then stretch_internal_windows(window, ends, width, seen, {1}, 1, true)
      elseif is_dated then stretch_internal_windows(
        window, ends, n, seen, stretch_internal_days(rule), stretch_internal_phases(rule), is_soft
      )
      else stretch_internal_windows(window, ends, n, seen, {1}, 1, is_soft) endif;
    array[int] of int: weight_of = stretch_internal_known_weights(samples, groups, weights);
  } in [
    cell | is_minimum in [false, true], cell in let {
      int: price =
        if is_soft then stretch_internal_under_and_over(own)[if is_minimum then 1 else 2 endif]
        else stretch_internal_PRICELESS endif;
      array[int] of int: used_up = [
        if samples[s] in skipped then stretch_internal_UNWEIGHED
        elseif is_minimum then heaviest - weight_of[s]
        else weight_of[s] endif
        | s in index_set(samples)
      ];
      array[int] of int: room = [
        if is_minimum then
          (windows[w, stretch_internal_TO] - windows[w, stretch_internal_FROM] + 1) * heaviest
          - windows[w, stretch_internal_AT_LEAST]
        else windows[w, stretch_internal_AT_MOST] endif
        | w in index_set_1of2(windows)
      ];
      bool: binds =
        if is_minimum then bounds[1] > 0 else bounds[2] != stretch_internal_UNBOUNDED endif;
    } in
      if price = 0 \/ not binds then []
      else stretch_internal_bound_network(
        rule, n, used_up, windows, room, price, is_minimum,
        is_minimum /\ not (stretch_internal_OPEN_END in ends)
      ) endif
  ];

% Symbols that use up the same room are explored as one.
function array[int] of int: stretch_internal_bound_network(
  array[int] of int: rule, int: n, array[int] of int: used_up, array[int, int] of int: windows,
  array[int] of int: room, int: price, bool: is_minimum, bool: waits
) =
  let {
    set of int: levels = {level | level in used_up};
    array[int] of int: weight = [level | level in levels];
    array[int] of int: symbols = [card(levels intersect min(levels)..level) | level in used_up];
    int: S = card(levels);
    array[int] of int: from = [windows[w, stretch_internal_FROM] | w in index_set(room)];
    array[int] of int: to = [windows[w, stretch_internal_TO] | w in index_set(room)];
    int: width = max([0] ++ to);
    array[int, int] of int: network = stretch_internal_by_node(
      if stretch_internal_kind(rule) = stretch_internal_SKIP then
        stretch_internal_skipping_bound(
          rule, n, S, {}, weight, price, is_minimum, waits, width, room[width],
          stretch_internal_slice(room, 1, width - 1)
        )
      else stretch_internal_dated_bound(rule, n, S, {}, weight, price, from, to, room, []) endif,
      S
    );
    array[int] of int: columns = [stretch_internal_DAY] ++ symbols ++ [S + s | s in symbols];
  } in [network[node, column] | node in index_set_1of2(network), column in columns];

% Each window lies on known days, and they are in order. An excess is charged as it comes, and room
% that cannot be used up any more is forgotten.
function array[int] of int: stretch_internal_dated_bound(
  array[int] of int: rules, int: n, int: S, set of int: closed, array[int] of int: weight,
  int: price, array[int] of int: from, array[int] of int: to, array[int] of int: room,
  array[int] of int: start
) =
  stretch_internal_pruned(n, S, stretch_internal_cells_of(
    stretch_internal_dated_bound_days(
      rules, n, S, closed, weight, price, from, to, room,
      stretch_internal_open_days(n, S, closed), 1, n, [1] ++ start
    )
  ));

function array[int] of int: stretch_internal_dated_bound_days(
  array[int] of int: rules, int: n, int: S, set of int: closed, array[int] of int: weight,
  int: price, array[int] of int: from, array[int] of int: to, array[int] of int: room,
  int: open_days, int: first, int: last, array[int] of int: carried
) =
  if first = last then
    let {
      int: day = first;
      set of int: State = 1..carried[1];
      set of int: Entry = 1..(length(carried) - 1) div max(1, carried[1]);
      array[int, int] of int: state =
        array2d(State, Entry, stretch_internal_slice(carried, 2, length(carried)));
      array[int] of int: open = [w | w in index_set(room) where from[w] <= day /\ day <= to[w]];
      set of int: Open = index_set(open);
      set of int: Staying = {j | j in Open where to[open[j]] > day};
      array[int] of int: usable = [(to[w] - day) * max(weight) | w in open];
      array[int, int] of int: rooms = array2d(State, Open, [
        if j in Entry then state[q, j] else room[open[j]] endif | q in State, j in Open
      ]);
      array[int, int] of int: costs = array2d(State, 1..S, [
        if S * (day - 1) + s in closed then stretch_internal_BREACH else
          if price != stretch_internal_PRICELESS then
            price * sum(j in Open)(max(0, weight[s] - rooms[q, j]))
          elseif exists(j in Open)(weight[s] > rooms[q, j]) then stretch_internal_BREACH
          else 0 endif
        endif
        | q in State, s in 1..S
      ]);
      array[int] of int: arcs =
        stretch_internal_open_arcs(rules, n, open_days, card(Entry), array1d(costs));
      array[int] of int: reached = [
        entry | q in State, s in 1..S where costs[q, s] != stretch_internal_BREACH,
          entry in [max(0, min(usable[j], rooms[q, j] - weight[s])) | j in Staying]
      ];
      array[int] of int: found = stretch_internal_distinct(length(arcs), reached);
      array[int] of int: onward = stretch_internal_slice(found, length(arcs) + 1, length(found));
      array[int] of int: cells = stretch_internal_layer(
        day, S, array1d(costs), arcs, stretch_internal_slice(found, 1, length(arcs))
      );
    } in [length(onward)] ++ onward ++ cells
  else
    let {
      int: half = (first + last) div 2;
      array[int] of int: early =
        stretch_internal_dated_bound_days(
          rules, n, S, closed, weight, price, from, to, room, open_days, first, half, carried
        );
      array[int] of int: midway = stretch_internal_slice(early, 2, 1 + early[1]);
    } in stretch_internal_dated_bound_days(
      rules, n, S, closed, weight, price, from, to, room, open_days, half + 1, last, midway
    )
      ++ stretch_internal_cells_of(early)
  endif;

% Each cell that is kept closes the oldest window and opens one with `fresh` room. Before a closed
% end, a minimum `waits` until its window closes, since all the other cells may yet be skipped.
function array[int] of int: stretch_internal_skipping_bound(
  array[int] of int: rules, int: n, int: S, set of int: closed, array[int] of int: weight,
  int: price, bool: is_minimum, bool: waits, int: width, int: fresh, array[int] of int: start
) =
  stretch_internal_pruned(n, S, stretch_internal_cells_of(
    stretch_internal_skipping_bound_days(
      rules, n, S, closed, weight, price, is_minimum, waits, width, fresh,
      stretch_internal_open_days(n, S, closed), 1, n, [1] ++ start
    )
  ));

function array[int] of int: stretch_internal_skipping_bound_days(
  array[int] of int: rules, int: n, int: S, set of int: closed, array[int] of int: weight,
  int: price, bool: is_minimum, bool: waits, int: width, int: fresh, int: open_days, int: first,
  int: last, array[int] of int: carried
) =
  if first = last then
    let {
      int: day = first;
      set of int: State = 1..carried[1];
      set of int: Entry = 1..(length(carried) - 1) div max(1, carried[1]);
      array[int, int] of int: state =
        array2d(State, Entry, stretch_internal_slice(carried, 2, length(carried)));
      set of int: Judged = 1..if waits then 1 else width endif;
      array[int] of int: usable = [
        max([0] ++ weight) * if waits then j - 1 else min(j - 1, n - day) endif | j in 1..width
      ];
      % A window that can no longer close gets all the room that it could use, if it waits, or is a
      % hard maximum that an older one implies.
      bool: is_implied = not is_minimum /\ price = stretch_internal_PRICELESS;
      array[int] of int: floor = [
        if j - 1 > n - day /\ (waits \/ is_implied) then usable[j]
        elseif waits then min(stretch_internal_SMALL)
        else 0 endif
        | j in 1..width
      ];
      array[int, int] of int: rooms = array2d(State, 1..width, [
        if j in Entry then state[q, j] else fresh endif | q in State, j in 1..width
      ]);
      array[int, int] of int: costs = array2d(State, 1..S, [
        if S * (day - 1) + s in closed then stretch_internal_BREACH else
          if weight[s] = stretch_internal_UNWEIGHED then 0
          elseif price != stretch_internal_PRICELESS then
            price * sum(j in Judged)(max(0, weight[s] - rooms[q, j]))
          elseif exists(j in Judged)(weight[s] > rooms[q, j]) then stretch_internal_BREACH
          else 0 endif
        endif
        | q in State, s in 1..S
      ]);
      array[int] of int: arcs =
        stretch_internal_open_arcs(rules, n, open_days, card(Entry), array1d(costs));
      array[int] of int: reached = [
        entry | q in State, s in 1..S where costs[q, s] != stretch_internal_BREACH,
          entry in if weight[s] = stretch_internal_UNWEIGHED then [state[q, j] | j in Entry]
          else [max(floor[j], min(usable[j], rooms[q, j] - weight[s])) | j in 2..width] endif
      ];
      array[int] of int: found = stretch_internal_distinct(length(arcs), reached);
      array[int] of int: onward = stretch_internal_slice(found, length(arcs) + 1, length(found));
      array[int] of int: cells = stretch_internal_layer(
        day, S, array1d(costs), arcs, stretch_internal_slice(found, 1, length(arcs))
      );
    } in [length(onward)] ++ onward ++ cells
  else
    let {
      int: half = (first + last) div 2;
      array[int] of int: early =
        stretch_internal_skipping_bound_days(
          rules, n, S, closed, weight, price, is_minimum, waits, width, fresh, open_days, first,
          half, carried
        );
      array[int] of int: midway = stretch_internal_slice(early, 2, 1 + early[1]);
    } in stretch_internal_skipping_bound_days(
      rules, n, S, closed, weight, price, is_minimum, waits, width, fresh, open_days, half + 1,
      last, midway
    )
      ++ stretch_internal_cells_of(early)
  endif;
