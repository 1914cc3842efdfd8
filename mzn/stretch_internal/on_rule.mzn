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
    /\ stretch_internal_can_date("stretch_on", days, rules)
  then
    stretch_internal_on(days, period, 0, rules)
  else [] endif;

int: stretch_internal_ONCE = 0;

function array[int] of int: stretch_internal_at(set of int: days, array[int] of int: rules) =
  if days = {} then []
  elseif
    assert(min(days) >= 1, "stretch_at: the day \(min(days)) is below 1; the first cell is day 1")
    /\ assert(
      days subset stretch_internal_SMALL,
      "stretch_at: the days have no end; let them end with x, as in 10..length(x)"
    )
    /\ stretch_internal_can_date("stretch_at", days, rules)
  then
    stretch_internal_on(days, stretch_internal_ONCE, 0, rules)
  else [] endif;

test stretch_internal_can_date(string: name, set of int: days, array[int] of int: rules) =
  stretch_internal_at_most(name, "days listed", card(days), 5000)
  /\ if not stretch_internal_is_one_avoid(rules) then stretch_internal_all_slide(name, rules) endif;

% A ward has thousands of wishes, and this is much quicker than the full check.
test stretch_internal_is_one_avoid(array[int] of int: rules) =
  if length(rules) < stretch_internal_HEADER then false
  else
    rules[1] = stretch_internal_MARK /\ stretch_internal_kind(rules) = stretch_internal_AVOID
    /\ stretch_internal_size_at(rules, 1) = length(rules)
  endif;

test stretch_internal_all_slide(string: name, array[int] of int: rules) =
  stretch_internal_can_wrap(name, rules)
  /\ forall(
    kind in {rules[place + stretch_internal_KIND] | place in stretch_internal_places(rules)}
      diff stretch_internal_SLIDING
  )(
    assert(
      false,
      name ++ ": it cannot take stretch_" ++ stretch_internal_KIND_NAMES[kind] ++ ", only "
        ++ join(", ", [
          "stretch_" ++ stretch_internal_KIND_NAMES[other] | other in stretch_internal_SLIDING
        ])
        ++ if kind in stretch_internal_SUMMING then
          ". For a total in each week, write stretch_on({1}, 7, stretch_window(WORK, 7, 4..5))"
        elseif kind in stretch_internal_VIEWS then
          ". Put it inside the view, as in stretch_occurrences([OFF, OFF], " ++ name ++ "(...))"
        elseif kind in {stretch_internal_PENALTY, stretch_internal_PRICE} then
          ". Nor does it take stretch_soft of a span, which is such a rule"
        else "" endif
    )
  );

function array[int] of int: stretch_internal_on(
  set of int: days, int: period, int: offset, array[int] of int: rules
) =
  stretch_internal_wrap(
    stretch_internal_ON, [{0} | none in 1..0], [period, offset] ++ [day | day in days], rules
  );

function set of int: stretch_internal_days(array[int] of int: rule) =
  let {
    array[int] of int: listed_days =
      [rule[stretch_internal_HEADER + k] | k in 3..stretch_internal_own_numbers(rule)];
  } in
    {day | day in listed_days};

test stretch_internal_on_fits(array[int] of int: rule) =
  if rule[1 + stretch_internal_GROUPS] = 0
    /\ stretch_internal_own_numbers(rule) >= 2 then
    (
      rule[stretch_internal_HEADER + 1] = stretch_internal_ONCE
      \/ stretch_internal_days(rule) subset 1..rule[stretch_internal_HEADER + 1]
    )
    /\ stretch_internal_kind(stretch_internal_inner(rule)) in stretch_internal_SLIDING
  else false endif;

% Days that come once get a period so long that no window which touches x comes round to them again.
function array[int] of int: stretch_internal_on_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  let {
    int: period = rule[stretch_internal_HEADER + 1];
    bool: is_once = period = stretch_internal_ONCE;
    bool: repeats = stretch_internal_REPEATING in ends;
    set of int: days =
      if is_once then stretch_internal_days(rule) intersect 1..n else stretch_internal_days(rule) endif;
    int: cycle =
      if not is_once then period
      elseif repeats then max(1, n)
      else n + stretch_internal_reach(stretch_internal_inner(rule)) endif;
    array[int] of int: inner =
      stretch_internal_simplified(stretch_internal_inner(rule), ends, n, past);
  } in assert(
    n mod cycle = 0 \/ not repeats,
    "stretch_on: with stretch_repeating, x must be a whole number of periods, but it has \(n) "
      ++ "cells and the period is \(period)",
    if days = {} then []
    elseif days = 1..cycle then inner
    else stretch_internal_on(days, cycle, length(past) mod cycle, inner) endif
  );

test stretch_internal_on_is_linear(array[int] of int: rule) =
  stretch_internal_is_linear(stretch_internal_inner(rule));

function int: stretch_internal_on_phases(array[int] of int: rule) =
  let {
    int: period = rule[stretch_internal_HEADER + 1];
  } in
    period;

% `phase` is the number of cells read, within the period. A weight counts only if the window that
% ends there began on one of the days. The machine of a sum does not weigh its windows one by one.
function array[int] of int: stretch_internal_on_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  let {
    int: period = rule[stretch_internal_HEADER + 1];
    int: offset = rule[stretch_internal_HEADER + 2];
    int: first_at_start = 2 - offset - stretch_internal_reach(rule);
    set of int: days = stretch_internal_days(rule);
  } in
    if stretch_internal_kinds_in(rule) intersect stretch_internal_SUMMING != {} then
      stretch_internal_NO_MACHINE
    else
      let {
        int: WEIGHT = length(samples) + 1;
        int: END = 2 * WEIGHT;
        array[int, int] of int: inner = stretch_internal_by_state(
          stretch_internal_machine(stretch_internal_inner(rule), ends, samples, limit), WEIGHT - 1
        );
        % The last row is that of an open start, where a wrapper may have to wait.
        int: opening = card(index_set_1of2(inner)) - 1;
        int: states = if stretch_internal_OPEN_START in ends then opening + 1 else opening endif;
      } in
        if opening < 0 then stretch_internal_NO_MACHINE else
          if states * period > limit then stretch_internal_NO_MACHINE else
            let {
              set of int: codes = {
                code | code in 0..states * period - 1 where let {
                  int: state = code mod states;
                  int: phase = code div states;
                } in state < opening \/ phase = 0
              };
              int: open = if stretch_internal_OPEN_START in ends then opening else 0 endif;
            } in stretch_internal_machine_of(codes, limit, length(samples), [
              entry | code in [each | each in codes] ++ [open], entry in let {
                int: state = code mod states;
                int: phase = code div states;
                int: weight_of_end = inner[state, END];
              } in [
                part | symbol in index_set(samples), part in let {
                  int: value = samples[symbol];
                  bool: counts = stretch_internal_day(first_at_start + phase, period) in days;
                  int: next_state = inner[state, symbol];
                  int: next_phase = (phase + 1) mod period;
                  int: weight = if counts then inner[state, WEIGHT + symbol] else 0 endif;
                } in [next_state + states * next_phase, weight]
              ] ++ [weight_of_end]
            ])
          endif
        endif
    endif;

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

function int: stretch_internal_on_reach(array[int] of int: rule) =
  stretch_internal_reach(stretch_internal_inner(rule));

test stretch_internal_on_can_bind(array[int] of int: rule, set of int: held) =
  stretch_internal_can_bind(stretch_internal_inner(rule), held);

test stretch_internal_on_is_local(array[int] of int: rule) =
  false;

function array[int] of int: stretch_internal_on_softened(
  array[int] of int: rule, int: under, int: over
) =
  stretch_internal_rewrap(
    rule, stretch_internal_softened(stretch_internal_inner(rule), under, over)
  );
