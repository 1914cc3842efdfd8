% Generated from stretch_mzn/templates/library/kinds/per.mzn.j2. Do not edit.
% Private: a view with one Boolean for each occasion, such as a weekend.
%
% An occasion is known by its shift: its days are the cells shift + day.

include "cache.mzn";
include "calendar.mzn";
include "rule_set_checks.mzn";
include "safeguards.mzn";

function array[int] of int: stretch_internal_per(
  set of int: days, int: period, set of int: group, array[int] of int: rules
) =
  if
    assert(period >= 1, "stretch_per: period = \(period) is below 1")
    /\ assert(days != {}, "stretch_per: the set of days is empty")
    /\ assert(
      min(days) in 1..period,
      "stretch_per: the first of the days \(days) is not within the period 1..\(period); "
        ++ "the first cell is day 1"
    )
    /\ assert(
      days subset min(days)..min(days) + period - 1,
      "stretch_per: the days \(days) span a whole period of \(period), so occasions would overlap. "
        ++ "Write stretch_per({6, 7}, 7, ...) for a weekend, or {7, 8} if x begins on a Sunday"
    )
    /\ stretch_internal_at_most("stretch_per", "days listed", card(days), 5000)
    /\ stretch_internal_can_view("stretch_per", "{6, 7}, 7, WORK", rules)
  then
    stretch_internal_wrap(stretch_internal_PER, [group], [period, 0] ++ [day | day in days], rules)
  else [] endif;

% The shifts of the occasions that have a day in x or the past, and either none in x or one in the
% group already; or else of all the others that have a day in x.
function array[int] of int: stretch_internal_shifts(
  array[int] of int: rule, int: n, array[int] of int: past, bool: of_history
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    int: period = rule[stretch_internal_HEADER + 1];
    array[int] of int: days =
      [rule[stretch_internal_HEADER + k] | k in 3..stretch_internal_own_numbers(rule)];
    int: known = length(past);
    set of int: hits = {i - known | i in 1..known where past[i] in group};
  } in [
    shift | turn in -((known + max(days)) div period)..n div period, shift in [turn * period]
    where let {
      set of int: cells = {shift + day | day in days} intersect 1 - known..n;
      bool: is_history = cells intersect 1..n = {} \/ cells intersect hits != {};
    } in cells != {} /\ is_history = of_history
  ];

function array[int] of int: stretch_internal_per_past(
  array[int] of int: rule, int: n, array[int] of int: past
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    array[int] of int: days =
      [rule[stretch_internal_HEADER + k] | k in 3..stretch_internal_own_numbers(rule)];
  } in
    [
      bool2int(exists(day in days where shift + day in 1 - length(past)..0)(
        past[length(past) + shift + day] in group
      ))
      | shift in stretch_internal_shifts(rule, n, past, true)
    ];

% For each Boolean, its cells in x.
function array[int] of set of int: stretch_internal_occasions(
  int: n, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    int: period = rule[stretch_internal_HEADER + 1];
    array[int] of int: days =
      [rule[stretch_internal_HEADER + k] | k in 3..stretch_internal_own_numbers(rule)];
  } in
    if stretch_internal_REPEATING in ends then
      [{(turn * period + day - 1) mod n + 1 | day in days} | turn in 0..n div period - 1]
    else [
      {shift + day | day in days} intersect 1..n
      | shift in stretch_internal_shifts(rule, n, past, false)
    ] endif;

function array[int] of int: stretch_internal_per_known(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
  } in
    [
      bool2int(exists(i in cells)(x[i] in group))
      | cells in stretch_internal_occasions(length(x), rule, ends, past)
    ];

function array[int] of set of int: stretch_internal_shared_occasions(
  int: n, array[int] of int: rule, set of int: ends, array[int] of int: past, var bool: once
) :: cache_result =
  let {
    array[int] of set of int: result = stretch_internal_occasions(n, rule, ends, past);
  } in assert(is_fixed(once), "", result);

% Only the days of the occasions get literals. They are those of the group, or of its complement.
function array[int] of var int: stretch_internal_per_seen(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) :: promise_total =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    set of int: half = stretch_internal_smaller_half(stretch_internal_held(x), group);
    bool: is_own = half subset group;
    array[int] of set of int: occasions =
      stretch_internal_shared_occasions(length(x), rule, ends, past, stretch_internal_once);
    set of int: cells = array_union(occasions);
    array[int] of var int: bits =
      stretch_internal_ones([x[i] | i in cells], if is_own then group else half endif);
  } in [
    stretch_internal_any_is([bits[card(cells intersect 1..i)] | i in occasions[k]], is_own)
    | k in index_set(occasions)
  ];

% Whether any of the bits is 1, or else 0. MiniZinc would give a linear solver a disjunction as one
% inequality, under which a day of a weekend counts as only half of it.
function var int: stretch_internal_any_is(array[int] of var int: bits, bool: one) :: promise_total =
  let {
    var 0..1: found;
    constraint stretch_internal_keep_defined(bits);
    constraint
      if one then
        forall(bit in bits)(int_le(bit, found))
        /\ int_lin_le([1] ++ [-1 | bit in bits], [found] ++ bits, 0)
      else
        forall(bit in bits)(int_lin_le([-1, -1], [found, bit], -1))
        /\ int_lin_le([1] ++ [1 | bit in bits], [found] ++ bits, length(bits))
      endif;
  } in found;

function array[int] of int: stretch_internal_per_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    int: period = rule[stretch_internal_HEADER + 1];
    array[int] of int: days =
      [rule[stretch_internal_HEADER + k] | k in 3..stretch_internal_own_numbers(rule)];
    int: occasions = length(stretch_internal_occasions(n, rule, ends, past));
    array[int] of int: earlier = stretch_internal_per_past(rule, n, past);
    array[int] of int: unseen = if occasions = 0 then stretch_internal_on_no_cell(rule) else [] endif;
  } in assert(
    n mod period = 0 \/ not (stretch_internal_REPEATING in ends),
    "stretch_per: with stretch_repeating, x must be a whole number of periods, but it has \(n) "
      ++ "cells and the period is \(period)",
    if occasions = 0 then
      if length(unseen) = 0 then [] else stretch_internal_simplified(unseen, ends, n, past) endif
    else stretch_internal_wrap(
      stretch_internal_PER, [group], [period, length(past) mod period] ++ days,
      stretch_internal_simplified(
        stretch_internal_inner(rule), stretch_internal_ends_after(ends, earlier), occasions, earlier
      )
    ) endif
  );

function int: stretch_internal_per_phases(array[int] of int: rule) =
  let {
    int: period = rule[stretch_internal_HEADER + 1];
  } in
    period;

% The inner machine reads true at the first day in the group, or else false at the last day, or at
% an end that is no seam. `stage` tells how far the present occasion is.
function array[int] of int: stretch_internal_per_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    int: period = rule[stretch_internal_HEADER + 1];
    int: offset = rule[stretch_internal_HEADER + 2];
    array[int] of int: days =
      [rule[stretch_internal_HEADER + k] | k in 3..stretch_internal_own_numbers(rule)];
    int: UNBEGUN = 0;
    int: BEGUN = 1;
    int: TOLD = 2;
    set of int: places = {stretch_internal_day(day, period) | day in days};
    int: last = stretch_internal_day(max(days), period);
  } in
    let {
      int: FALSE = 1;
      int: TRUE = 2;
      int: WEIGHT = length([0, 1]) + 1;
      int: END = 2 * WEIGHT;
      array[int, int] of int: inner = stretch_internal_by_state(
        stretch_internal_machine(stretch_internal_inner(rule), ends, [0, 1], limit), WEIGHT - 1
      );
      % The last row is that of an open start, where a wrapper may have to wait.
      int: opening = card(index_set_1of2(inner)) - 1;
      int: states = if stretch_internal_OPEN_START in ends then opening + 1 else opening endif;
    } in
      if opening < 0 then stretch_internal_NO_MACHINE else
        if states * period * 3 > limit then stretch_internal_NO_MACHINE else
          let {
            set of int: codes = 0..states * period * 3 - 1;
            int: open = if stretch_internal_OPEN_START in ends then opening else 0 endif;
          } in stretch_internal_machine_of(codes, limit, length(samples), [
            entry | code in [each | each in codes] ++ [open], entry in let {
              int: state = code mod states;
              int: phase = code div states mod period;
              int: stage = code div states div period;
              int: weight_of_end = if stage != BEGUN \/ stretch_internal_REPEATING in ends then inner[state, END]
                else inner[state, WEIGHT + FALSE] + inner[inner[state, FALSE], END] endif;
            } in [
              part | symbol in index_set(samples), part in let {
                int: value = samples[symbol];
                int: day = stretch_internal_day(1 - offset + phase, period);
                bool: is_open = day in places /\ stage != TOLD;
                bool: tells = is_open /\ (value in group \/ day = last);
                int: told = if value in group then TRUE else FALSE endif;
                int: next_state = if tells then inner[state, told] else state endif;
                int: next_phase = (phase + 1) mod period;
                int: next_stage =
                  if day = last then UNBEGUN elseif tells then TOLD elseif is_open then BEGUN else stage endif;
                int: weight = if tells then inner[state, WEIGHT + told] else 0 endif;
              } in [next_state + states * next_phase + states * period * next_stage, weight]
            ] ++ [weight_of_end]
          ])
        endif
      endif;

test stretch_internal_per_can_bind(array[int] of int: rule, set of int: held) =
  true;

function int: stretch_internal_per_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    % Most rows have no past, and this runs for each row.
    array[int] of int: earlier =
      if length(past) = 0 then [] else stretch_internal_per_past(rule, length(x), past) endif;
  } in stretch_internal_measure(
    stretch_internal_per_known(x, rule, ends, past), stretch_internal_inner(rule),
    stretch_internal_ends_after(ends, earlier), earlier, {1}, 1
  );

predicate stretch_internal_per_holds(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    % Most rows have no past, and this runs for each row.
    array[int] of int: earlier =
      if length(past) = 0 then [] else stretch_internal_per_past(rule, length(x), past) endif;
  } in stretch_internal_holds(
    stretch_internal_per_seen(x, rule, ends, past), stretch_internal_inner(rule),
    stretch_internal_ends_after(ends, earlier), earlier, {1}, 1
  );

function var int: stretch_internal_per_charge(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) :: promise_total =
  let {
    % Most rows have no past, and this runs for each row.
    array[int] of int: earlier =
      if length(past) = 0 then [] else stretch_internal_per_past(rule, length(x), past) endif;
  } in stretch_internal_charge(
    stretch_internal_per_seen(x, rule, ends, past), stretch_internal_inner(rule),
    stretch_internal_ends_after(ends, earlier), earlier, {1}, 1
  );


test stretch_internal_per_fits(array[int] of int: rule) =
  rule[1 + stretch_internal_GROUPS] = 1
  /\ stretch_internal_own_numbers(rule) >= 2;

function int: stretch_internal_per_reach(array[int] of int: rule) =
  stretch_internal_reach(stretch_internal_inner(rule));

test stretch_internal_per_is_local(array[int] of int: rule) =
  false;

function array[int] of int: stretch_internal_per_softened(
  array[int] of int: rule, int: under, int: over
) =
  stretch_internal_rewrap(
    rule, stretch_internal_softened(stretch_internal_inner(rule), under, over)
  );
