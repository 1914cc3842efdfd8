include "stretch_internal_counting.mzn";
include "stretch_internal_tapes.mzn";
include "stretch_internal_windows.mzn";

/** @group globals.extensional
  The soft rule that a stretch of \a group costs \a prices[min(span, length(\a prices))], and
  nothing at an open end. The first price is for a span of 1.
*/
function array[int] of int: stretch_price(set of $$E: group, array[int] of int: prices) =
  if
    assert(length(prices) > 0, "stretch_price: there are no prices for \(group)")
    /\ forall(k in index_set(prices) where prices[k] < 0)(
      assert(false, "stretch_price: prices[\(k)] = \(prices[k]) for \(group) is negative")
    )
  then
    stretch_internal_price(group, array1d(prices))
  else [] endif;

function array[int] of int: stretch_price($$E: value, array[int] of int: prices) =
  stretch_price({value}, prices);

function array[int] of int: stretch_price(bool: value, array[int] of int: prices) =
  stretch_price({bool2int(value)}, prices);

% The numbers are the prices.
function array[int] of int: stretch_internal_price(set of int: group, array[int] of int: prices) =
  stretch_internal_rule(stretch_internal_PRICE, [group], prices);

test stretch_internal_price_fits(array[int] of int: rule) = rule[4] = 1 /\ rule[3] > 0;

function array[int] of int: stretch_internal_price_within(
  array[int] of int: rule, set of int: ends, int: horizon
) =
  let {
    array[int] of int: prices = stretch_internal_numbers(rule);
    int: last =
      max([1] ++ [k | k in 2..min(horizon, length(prices)) where prices[k] != prices[k - 1]]);
  } in
    if last = 1 /\ prices[1] = 0 then []
    else stretch_internal_price(stretch_internal_group(rule, 1), [prices[k] | k in 1..last]) endif;

function int: stretch_internal_price_reach(array[int] of int: rule) = rule[3] + 1;

function array[int] of int: stretch_internal_price_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  stretch_internal_counting(
    stretch_internal_among(samples, rule, 1), stretch_internal_numbers(rule), 0, ends
  );

function int: stretch_internal_price_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    array[int] of int: prices = stretch_internal_numbers(rule);
    int: cap = length(prices);
    array[int] of bool: tape =
      stretch_internal_known_tape(x, stretch_internal_group(rule, 1), ends, past, cap);
  } in sum(span in stretch_internal_ended(tape, ends, cap))(prices[min(span, cap)]);

function var int: stretch_internal_price_cost(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) :: promise_total =
  let {
    array[int] of int: prices = stretch_internal_numbers(rule);
    int: cap = length(prices);
    set of int: group = stretch_internal_group(rule, 1);
    array[int] of var bool: tape = stretch_internal_tape(x, group, ends, past, cap);
    bool: open = stretch_internal_OPEN_START in ends;
    % Whether the stretch at each place of the tape is the one that an open start excuses.
    array[int] of var bool: excused =
      if open /\ (prices[cap] > 0 \/ cap > 6) then
        [false | j in 1..cap]
        ++ stretch_internal_heads(stretch_internal_inside(x, group), length(x))
      else [false | cell in tape] endif;
    set of int: after = cap + 1..length(tape);
  } in
    if cap <= 6 then
      % One Boolean for each place and span: solvers reason best on these.
      sum(i in after, span in 1..cap where prices[span] > 0 /\ not (open /\ i - span = cap + 1))(
        prices[span] * forall(
          [not tape[i]] ++ [tape[j] | j in i - span..i - 1]
          ++ [not if span < cap then tape[i - span - 1] else excused[i - 1] endif]
        )
      )
    else
      let {
        array[int] of var int: run = stretch_internal_run_counts(tape, cap);
        array[int] of int: by_span = [0] ++ prices;
      } in sum(i in after)(
        let {
          var bool: charged = not tape[i] /\ not excused[i - 1];
        } in by_span[1 + charged * run[i - 1]]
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
