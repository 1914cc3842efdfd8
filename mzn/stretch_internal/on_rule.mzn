% Generated from stretch_mzn/templates/library/kinds/on.mzn.j2. Do not edit.
% Private: a rule that applies only on some days of a period.

include "calendar.mzn";
include "rule_set_checks.mzn";

function array[int] of int: stretch_internal_on(
  set of int: days, int: period, array[int] of int: rules
) =
  if
    assert(period >= 1, "stretch_on: period = \(period) is below 1")
    /\ assert(days != {}, "stretch_on: the set of days is empty")
    /\ assert(
      days subset 1..period,
      "stretch_on: the days \(days) are not all within the period 1..\(period); "
        ++ "the first cell is day 1"
    )
    /\ stretch_internal_at_most("stretch_on", "days listed", card(days), 5000)
    /\ stretch_internal_can_wrap("stretch_on", rules)
    /\ forall(place in stretch_internal_places(rules), kind = rules[place + stretch_internal_KIND])(
      assert(
        kind in stretch_internal_SLIDING,
        "stretch_on: it cannot take stretch_" ++ stretch_internal_KIND_NAMES[kind] ++ ", only "
          ++ join(", ", [
            "stretch_" ++ stretch_internal_KIND_NAMES[other] | other in stretch_internal_SLIDING
          ])
      )
    )
  then
    stretch_internal_on(days, period, 0, rules)
  else [] endif;

function array[int] of int: stretch_internal_on(
  set of int: days, int: period, int: offset, array[int] of int: rules
) =
  [
    cell | place in stretch_internal_places(rules),
      cell in stretch_internal_one_on(days, period, offset, stretch_internal_rule_at(rules, place))
  ];

function array[int] of int: stretch_internal_one_on(
  set of int: days, int: period, int: offset, array[int] of int: inner
) =
  stretch_internal_rule(
    stretch_internal_ON,
    stretch_internal_groups_from(inner, 1),
    [period, offset, card(days)] ++ [day | day in days]
      ++ [stretch_internal_kind(inner)] ++ stretch_internal_numbers_from(inner, 1)
  );

function set of int: stretch_internal_days(array[int] of int: rule) =
  let {
    int: day_count = rule[stretch_internal_HEADER + 3];
    array[int] of int: further = stretch_internal_numbers_from(rule, 4);
  } in
    {further[k] | k in 1..day_count};

function array[int] of int: stretch_internal_on_inner(array[int] of int: rule) =
  let {
    int: day_count = rule[stretch_internal_HEADER + 3];
    array[int] of set of int: inner_groups = stretch_internal_groups_from(rule, 1);
    array[int] of int: further = stretch_internal_numbers_from(rule, 4);
  } in
    stretch_internal_rule(
      further[day_count + 1], inner_groups, [further[k] | k in day_count + 2..length(further)]
    );

test stretch_internal_on_fits(array[int] of int: rule) =
  if rule[1 + stretch_internal_GROUPS] >= 1
    /\ rule[1 + stretch_internal_NUMBERS] >= 3
  then stretch_internal_is_calendar(rule) else false endif;

test stretch_internal_is_calendar(array[int] of int: rule) =
  let {
    int: period = rule[stretch_internal_HEADER + 1];
    int: day_count = rule[stretch_internal_HEADER + 3];
    array[int] of int: further = stretch_internal_numbers_from(rule, 4);
  } in
    if day_count in 1..length(further) - 1 then
      stretch_internal_days(rule) subset 1..period
      /\ further[day_count + 1] in stretch_internal_SLIDING
      /\ stretch_internal_fits_inside(stretch_internal_inner(rule))
    else false endif;

function array[int] of int: stretch_internal_on_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  let {
    int: period = rule[stretch_internal_HEADER + 1];
    set of int: days = stretch_internal_days(rule);
    array[int] of int: inner =
      stretch_internal_simplified(stretch_internal_inner(rule), ends, n, past);
  } in assert(
    n mod period = 0 \/ not (stretch_internal_REPEATING in ends),
    "stretch_on: with stretch_repeating, x must be a whole number of periods, but it has \(n) "
      ++ "cells and the period is \(period)",
    if days = 1..period then inner
    else stretch_internal_on(days, period, length(past) mod period, inner) endif
  );

test stretch_internal_on_can_bind(array[int] of int: rule, set of int: held) =
  stretch_internal_can_bind(stretch_internal_inner(rule), held);

test stretch_internal_on_is_linear(array[int] of int: rule) =
  stretch_internal_is_linear(stretch_internal_inner(rule));

test stretch_internal_on_is_local(array[int] of int: rule) =
  false;

function int: stretch_internal_on_phases(array[int] of int: rule) =
  let {
    int: period = rule[stretch_internal_HEADER + 1];
  } in
    period;

function int: stretch_internal_on_reach(array[int] of int: rule) =
  stretch_internal_reach(stretch_internal_inner(rule));

% A copy of the inner machine for each phase, which is the number of cells read, within the period.
% A copy keeps its weights only if the window that ends there began on one of the days.
function array[int] of int: stretch_internal_on_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  let {
    int: period = rule[stretch_internal_HEADER + 1];
    int: offset = rule[stretch_internal_HEADER + 2];
    int: S = length(samples);
    int: WEIGHT = S + 1;
    array[int] of int: wrapped = stretch_internal_inner(rule);
    array[int, int] of int: inner = stretch_internal_by_state(
      if stretch_internal_kind(wrapped) in stretch_internal_SUMMING then []
      else stretch_internal_machine(wrapped, ends, samples, limit) endif,
      S
    );
    int: Q = card(index_set_1of2(inner)) - 1;
    int: first_at_start = 2 - offset - stretch_internal_reach(wrapped);
    set of int: days = stretch_internal_days(rule);
  } in
    if Q < 0 \/ Q * period > limit then [] else [
      cell
      | state in 0..Q * period,
        phase = state div Q mod period,
        q = if state = Q * period then Q else state mod Q endif,
        counts = stretch_internal_day(first_at_start + phase, period) in days,
        cell in [(phase + 1) mod period * Q + inner[q, s] | s in 1..S] ++ [state]
          ++ [counts * inner[q, WEIGHT + s] | s in 1..S + 1]
    ] endif;

function int: stretch_internal_on_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    int: period = rule[stretch_internal_HEADER + 1];
  } in
    stretch_internal_measure(
      x, stretch_internal_inner(rule), ends, past, stretch_internal_days(rule), period
    );

predicate stretch_internal_on_holds(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    int: period = rule[stretch_internal_HEADER + 1];
  } in
    stretch_internal_holds(
      x, stretch_internal_inner(rule), ends, past, stretch_internal_days(rule), period
    );

function var int: stretch_internal_on_charge(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) :: promise_total =
  let {
    int: period = rule[stretch_internal_HEADER + 1];
  } in
    stretch_internal_charge(
      x, stretch_internal_inner(rule), ends, past, stretch_internal_days(rule), period
    );
