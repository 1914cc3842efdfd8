% Generated from stretch_mzn/templates/library/kinds/price.mzn.j2. Do not edit.
% Private: a price for each stretch of a group, by its span.

include "literals.mzn";
include "price_tokens.mzn";
include "range_checks.mzn";
include "sliding_conjunction.mzn";
include "span_machine.mzn";
include "stretches.mzn";

function array[int] of int: stretch_internal_price(
  string: shown, set of int: group, array[int] of int: prices
) =
  if
    assert(length(prices) > 0, "stretch_price: there are no prices for " ++ shown)
    /\ forall(k in index_set(prices) where prices[k] < 0)(
      assert(false, "stretch_price: prices[\(k)] = \(prices[k]) for " ++ shown ++ " is negative")
    )
    /\ if min(index_set(prices)) != 1 then trace(
      "Warning: stretch_price: the prices for " ++ shown ++ " have the index set "
        ++ "\(index_set(prices)), but the first of them is always the price of a span of 1. "
        ++ if min(index_set(prices)) = 0 /\ length(prices) > 1 then
          "If the index is the span, write stretch_price(" ++ shown
            ++ ", \([prices[k] | k in 1..max(index_set(prices))])). "
        else "" endif
        ++ "To keep them as they are, write stretch_price(" ++ shown ++ ", \(array1d(prices)))\n"
    ) endif
  then
    stretch_internal_price(group, array1d(prices))
  else [] endif;

function array[int] of int: stretch_internal_price(set of int: group, array[int] of int: prices) =
  stretch_internal_rule(stretch_internal_PRICE, [group], prices);

% A price of 1 for each stretch whose span is in the set, on n cells.
function array[int] of int: stretch_internal_tally(
  string: shown, set of int: group, set of int: spans, int: n
) =
  if stretch_internal_are_counts("stretch_count", "spans", shown, spans) then
    stretch_internal_price(group, [bool2int(span in spans) | span in 1..n + 1])
  else [] endif;

function array[int] of int: stretch_internal_prices(array[int] of int: rule) =
  let {
    array[int] of int: prices =
      [rule[stretch_internal_HEADER + k] | k in 1..rule[1 + stretch_internal_NUMBERS]];
  } in
    prices;

test stretch_internal_price_fits(array[int] of int: rule) =
  rule[1 + stretch_internal_GROUPS] = 1
  /\ rule[1 + stretch_internal_NUMBERS] >= 0 /\ rule[1 + stretch_internal_NUMBERS] > 0;

function array[int] of int: stretch_internal_price_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    array[int] of int: prices =
      [rule[stretch_internal_HEADER + k] | k in 1..rule[1 + stretch_internal_NUMBERS]];
    int: horizon = stretch_internal_stretch_horizon(n, past, group);
    int: last =
      max([1] ++ [k | k in 2..min(horizon, length(prices)) where prices[k] != prices[k - 1]]);
  } in
    if last = 1 /\ prices[1] = 0 then []
    elseif last = length(prices) then rule
    else stretch_internal_price(group, [prices[k] | k in 1..last]) endif;

test stretch_internal_price_can_bind(array[int] of int: rule, set of int: held) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
  } in
    group intersect held != {};

function int: stretch_internal_price_reach(array[int] of int: rule) =
  let {
    array[int] of int: prices =
      [rule[stretch_internal_HEADER + k] | k in 1..rule[1 + stretch_internal_NUMBERS]];
  } in
    length(prices) + 1;

function array[int] of int: stretch_internal_price_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    array[int] of int: prices =
      [rule[stretch_internal_HEADER + k] | k in 1..rule[1 + stretch_internal_NUMBERS]];
  } in
    stretch_internal_counting(group, prices, 0, ends, samples, limit);

function int: stretch_internal_price_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    array[int] of int: prices =
      [rule[stretch_internal_HEADER + k] | k in 1..rule[1 + stretch_internal_NUMBERS]];
    int: cap = length(prices);
    array[int] of bool: inside = stretch_internal_truths(x, group, ends, past, cap);
  } in sum(span in stretch_internal_ended_spans(inside, ends, cap))(prices[min(span, cap)]);

function var int: stretch_internal_price_charge(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) :: promise_total =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    array[int] of int: prices =
      [rule[stretch_internal_HEADER + k] | k in 1..rule[1 + stretch_internal_NUMBERS]];
    int: cap = length(prices);
    array[int] of var bool: inside = stretch_internal_literals(x, group, ends, past, cap);
    bool: open = stretch_internal_OPEN_START in ends;
    % Whether the stretch at each place is the one that an open start excuses.
    array[int] of var bool: excused =
      if open /\ (prices[cap] > 0 \/ cap > 6) then
        [false | j in 1..cap]
        ++ stretch_internal_prefixes(stretch_internal_inside(x, group), length(x))
      else [false | cell in inside] endif;
    set of int: after = cap + 1..length(inside);
  } in
    if cap <= 6 then
      % One Boolean for each place and span: solvers reason best on these.
      sum(i in after, span in 1..cap where prices[span] > 0 /\ not (open /\ i - span = cap + 1))(
        prices[span] * forall(
          [not inside[i]] ++ [inside[j] | j in i - span..i - 1]
          ++ [not if span < cap then inside[i - span - 1] else excused[i - 1] endif]
        )
      )
    else
      let {
        array[int] of var int: run = stretch_internal_run_counts(inside, cap);
        array[int] of int: by_span = stretch_internal_tokens([0] ++ prices);
      } in stretch_internal_worth(
        [by_span[1 + (not inside[i] /\ not excused[i - 1]) * run[i - 1]] | i in after], prices
      )
    endif;

% The span so far of the stretch at each place, or 0 outside one. Counting stops at `cap`.
function array[int] of var int: stretch_internal_run_counts(
  array[int] of var bool: inside,
  int: cap
) :: promise_total =
  let {
    array[index_set(inside)] of var 0..min(length(inside), cap): run;
    constraint forall(i in index_set(inside))(
      run[i] = inside[i] * if i = 1 then 1 elseif i <= cap then run[i - 1] + 1
        else min(run[i - 1] + 1, cap) endif
    );
  } in run;
