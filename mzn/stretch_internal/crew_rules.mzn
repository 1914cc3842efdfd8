% Generated from stretch_mzn/templates/library/internal/crew_rules.mzn.j2. Do not edit.
% Private: the network of some simplified rules, on n days after a past.
%
% The rules that a row could put into one automaton give theirs. Sums and views would multiply it by
% states that no day has, so each gets a network of its own. The networks then run side by side.

include "crew_sums.mzn";
include "joint_automaton.mzn";

% samples[s] is a value of the symbol s. `closed` has the symbols that nobody may hold on each day.
function array[int] of int: stretch_internal_network_of(
  array[int] of int: rules, int: n, array[int] of int: past, array[int] of int: samples,
  set of int: closed
) =
  let {
    int: S = length(samples);
    array[int] of int: stacked = stretch_internal_networks(rules, n, past, samples, closed);
    array[int, int] of int: stack = stretch_internal_by_node(stacked, S);
    array[int] of int: starts =
      [node | node in index_set_1of2(stack) where stack[node, stretch_internal_DAY] = 1];
  } in
    if length(starts) = 1 then stacked
    else stretch_internal_side_by_side(
      rules, n, S, closed, stack,
      [{s | s in 1..S where stack[node, s] > 0} | node in index_set_1of2(stack)], starts
    ) endif;

% A state is a node of each network in the stack. `leaving` has the symbols of each node's arcs.
function array[int] of int: stretch_internal_side_by_side(
  array[int] of int: rules, int: n, int: S, set of int: closed, array[int, int] of int: stack,
  array[int] of set of int: leaving, array[int] of int: start
) =
  stretch_internal_pruned(n, S, stretch_internal_cells_of(
    stretch_internal_side_by_side_days(
      rules, n, S, closed, stack, leaving, stretch_internal_open_days(n, S, closed), 1, n,
      [1] ++ start
    )
  ));

function array[int] of int: stretch_internal_side_by_side_days(
  array[int] of int: rules, int: n, int: S, set of int: closed, array[int, int] of int: stack,
  array[int] of set of int: leaving, int: open_days, int: first, int: last,
  array[int] of int: carried
) =
  if first = last then
    let {
      int: day = first;
      set of int: State = 1..carried[1];
      set of int: Entry = 1..(length(carried) - 1) div max(1, carried[1]);
      array[int, int] of int: state =
        array2d(State, Entry, stretch_internal_slice(carried, 2, length(carried)));
      int: COST = S;
      array[int] of set of int: allowed =
        [array_intersect([1..S] ++ [leaving[state[q, j]] | j in Entry]) | q in State];
      array[int, int] of int: costs = array2d(State, 1..S, [
        if S * (day - 1) + s in closed then stretch_internal_BREACH else
          if s in allowed[q] then sum(j in Entry)(stack[state[q, j], COST + s])
          else stretch_internal_BREACH endif
        endif
        | q in State, s in 1..S
      ]);
      array[int] of int: arcs =
        stretch_internal_open_arcs(rules, n, open_days, card(Entry), array1d(costs));
      array[int] of int: reached = [
        entry | q in State, s in 1..S where costs[q, s] != stretch_internal_BREACH,
          entry in [state[q, j] + stack[state[q, j], s] | j in Entry]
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
        stretch_internal_side_by_side_days(
          rules, n, S, closed, stack, leaving, open_days, first, half, carried
        );
      array[int] of int: midway = stretch_internal_slice(early, 2, 1 + early[1]);
    } in stretch_internal_side_by_side_days(
      rules, n, S, closed, stack, leaving, open_days, half + 1, last, midway
    )
      ++ stretch_internal_cells_of(early)
  endif;

function array[int] of int: stretch_internal_networks(
  array[int] of int: rules, int: n, array[int] of int: past, array[int] of int: samples,
  set of int: closed
) =
  let {
    set of int: ends = stretch_internal_ends(rules);
    set of int: views = stretch_internal_places_of(rules, stretch_internal_VIEWS);
    set of int: sums = stretch_internal_places_holding(rules, stretch_internal_SUMMING) diff views;
  } in
    stretch_internal_automaton_networks(
      stretch_internal_all_but(rules, sums union views), n, past, samples, closed
    )
    ++ [
      cell | place in sums union views, rule = stretch_internal_rule_at(rules, place), cell in
        if place in sums then stretch_internal_sum_networks(rule, ends, n, past, samples)
        else stretch_internal_view_network(rule, ends, n, past, samples, closed) endif
    ];

% One network for their joint automaton, or else those of each half of the rules.
function array[int] of int: stretch_internal_automaton_networks(
  array[int] of int: rules, int: n, array[int] of int: past, array[int] of int: samples,
  set of int: closed
) =
  let {
    set of int: places = stretch_internal_proper(rules);
    set of int: half =
      {place | place in places where 2 * card(places intersect 1..place) <= card(places)};
    set of int: earlier = {value | value in past};
    array[int] of int: read = samples ++ [value | value in earlier];
    set of int: ends = stretch_internal_ends(rules);
    int: limit = if half = {} then 20000 else 500 endif;
    array[int] of int: machines = [
      cell | place in places,
        cell in stretch_internal_machine(stretch_internal_rule_at(rules, place), ends, read, limit)
    ];
    array[int, int] of int: automaton =
      if places = {} then stretch_internal_NO_PRODUCT
      else stretch_internal_product(rules, machines, length(read), limit, false) endif;
  } in
    if length(automaton) > 0 then
      stretch_internal_unrolled_automaton(rules, n, length(samples), closed, automaton, [
        stretch_internal_walk(automaton, 1, [
          length(samples) + card(earlier intersect min(earlier)..value) | value in past
        ])
      ])
    elseif places = {} then []
    elseif half = {} then
      stretch_internal_refuse_crew(rules, "the automaton of one rule is too large")
    else
      stretch_internal_automaton_networks(
        stretch_internal_some(rules, half), n, past, samples, closed
      )
      ++ stretch_internal_automaton_networks(
        stretch_internal_all_but(rules, half), n, past, samples, closed
      )
    endif;

function array[int] of int: stretch_internal_unrolled_automaton(
  array[int] of int: rules, int: n, int: S, set of int: closed, array[int, int] of int: automaton,
  array[int] of int: start
) =
  stretch_internal_pruned(n, S, stretch_internal_cells_of(
    stretch_internal_unrolled_automaton_days(
      rules, n, S, closed, automaton, stretch_internal_open_days(n, S, closed), 1, n, [1] ++ start
    )
  ));

function array[int] of int: stretch_internal_unrolled_automaton_days(
  array[int] of int: rules, int: n, int: S, set of int: closed, array[int, int] of int: automaton,
  int: open_days, int: first, int: last, array[int] of int: carried
) =
  if first = last then
    let {
      int: day = first;
      set of int: State = 1..carried[1];
      set of int: Entry = 1..(length(carried) - 1) div max(1, carried[1]);
      array[int, int] of int: state =
        array2d(State, Entry, stretch_internal_slice(carried, 2, length(carried)));
      int: END = max(index_set_2of2(automaton)) div 2;
      int: COST = END;
      array[int, int] of int: costs = array2d(State, 1..S, [
        if S * (day - 1) + s in closed then stretch_internal_BREACH else
          let { int: next = automaton[state[q, 1], s] } in
            if next <= 0 then stretch_internal_BREACH
            elseif day < n then automaton[state[q, 1], COST + s]
            elseif automaton[next, END] = 0 then stretch_internal_BREACH
            else automaton[state[q, 1], COST + s] + automaton[next, COST + END] endif
        endif
        | q in State, s in 1..S
      ]);
      array[int] of int: arcs =
        stretch_internal_open_arcs(rules, n, open_days, card(Entry), array1d(costs));
      array[int] of int: reached = [
        entry | q in State, s in 1..S where costs[q, s] != stretch_internal_BREACH,
          entry in [automaton[state[q, 1], s]]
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
        stretch_internal_unrolled_automaton_days(
          rules, n, S, closed, automaton, open_days, first, half, carried
        );
      array[int] of int: midway = stretch_internal_slice(early, 2, 1 + early[1]);
    } in stretch_internal_unrolled_automaton_days(
      rules, n, S, closed, automaton, open_days, half + 1, last, midway
    )
      ++ stretch_internal_cells_of(early)
  endif;

% A view has a small machine that reads x. Its weight is 1 where the Boolean is true.
function array[int] of int: stretch_internal_view_network(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past,
  array[int] of int: samples, set of int: closed
) =
  let {
    bool: is_per = stretch_internal_kind(rule) = stretch_internal_PER;
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    array[int] of set of int: occasions =
      if is_per then stretch_internal_occasions(n, rule, ends, past)
      else [{day} | day in 1..n] endif;
    array[int] of int: earlier =
      if is_per then stretch_internal_per_past(rule, n, past)
      else stretch_internal_occurrences_past(rule, n, past) endif;
    array[int] of int: inner = stretch_internal_network_of(
      stretch_internal_inner(rule)
        ++ stretch_internal_of_ends(stretch_internal_ends_after(ends, earlier)),
      length(occasions), earlier, [0, 1], {}
    );
    % To stretch_per, a cell of its group is an occurrence.
    % To stretch_occurrences, each day is an occasion.
    array[int] of int: recent =
      stretch_internal_slice(past, max(1, length(past) - length(groups) + 2), length(past));
    array[int] of int: read = samples ++ recent;
    array[int, int] of int: finder = stretch_internal_by_state(
      stretch_internal_matcher(groups, 1, read, 20000), length(read)
    );
  } in
    if length(finder) = 0 then
      stretch_internal_refuse_crew(rule, "the automaton of one rule is too large")
    else stretch_internal_viewed(
      rule, n, length(samples), closed, finder, stretch_internal_by_node(inner, 2),
      array_union(occasions), {max(days) | days in occasions},
      [stretch_internal_run(finder, 0, [length(samples) + k | k in index_set(recent)])[1], 0, 1]
    ) endif;

% A state has that of the finder, 1 if it has found something in the present occasion, and a node of
% the `inner` network. That reads a Boolean on each of the `last_days`.
function array[int] of int: stretch_internal_viewed(
  array[int] of int: rules, int: n, int: S, set of int: closed, array[int, int] of int: finder,
  array[int, int] of int: inner, set of int: days, set of int: last_days, array[int] of int: start
) =
  stretch_internal_pruned(n, S, stretch_internal_cells_of(
    stretch_internal_viewed_days(
      rules, n, S, closed, finder, inner, days, last_days,
      stretch_internal_open_days(n, S, closed), 1, n, [1] ++ start
    )
  ));

function array[int] of int: stretch_internal_viewed_days(
  array[int] of int: rules, int: n, int: S, set of int: closed, array[int, int] of int: finder,
  array[int, int] of int: inner, set of int: days, set of int: last_days, int: open_days,
  int: first, int: last, array[int] of int: carried
) =
  if first = last then
    let {
      int: day = first;
      set of int: State = 1..carried[1];
      set of int: Entry = 1..(length(carried) - 1) div max(1, carried[1]);
      array[int, int] of int: state =
        array2d(State, Entry, stretch_internal_slice(carried, 2, length(carried)));
      int: SEARCH = 1;
      int: HIT = 2;
      int: NODE = 3;
      int: FALSE = 1;
      int: COST = 2;
      int: WEIGHT = max(index_set_2of2(finder)) div 2;
      array[int, int] of int: hit = array2d(State, 1..S, [
        max(state[q, HIT], if day in days then finder[state[q, SEARCH], WEIGHT + s] else 0 endif)
        | q in State, s in 1..S
      ]);
      array[int, int] of int: costs = array2d(State, 1..S, [
        if S * (day - 1) + s in closed then stretch_internal_BREACH else
          if not (day in last_days) then 0
          elseif inner[state[q, NODE], FALSE + hit[q, s]] = 0 then stretch_internal_BREACH
          else inner[state[q, NODE], COST + FALSE + hit[q, s]] endif
        endif
        | q in State, s in 1..S
      ]);
      array[int] of int: arcs =
        stretch_internal_open_arcs(rules, n, open_days, card(Entry), array1d(costs));
      array[int] of int: reached = [
        entry | q in State, s in 1..S where costs[q, s] != stretch_internal_BREACH,
          entry in [finder[state[q, SEARCH], s]] ++
            if day in last_days then [0, state[q, NODE] + inner[state[q, NODE], FALSE + hit[q, s]]]
            else [hit[q, s], state[q, NODE]] endif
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
        stretch_internal_viewed_days(
          rules, n, S, closed, finder, inner, days, last_days, open_days, first, half, carried
        );
      array[int] of int: midway = stretch_internal_slice(early, 2, 1 + early[1]);
    } in stretch_internal_viewed_days(
      rules, n, S, closed, finder, inner, days, last_days, open_days, half + 1, last, midway
    )
      ++ stretch_internal_cells_of(early)
  endif;
