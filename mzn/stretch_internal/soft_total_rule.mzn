% Generated from stretch_mzn/templates/library/kinds/soft_total.mzn.j2. Do not edit.
% Private: a price for each unit by which a total is missed.

include "total_rule.mzn";

function array[int] of int: stretch_internal_soft_total_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  let {
    int: under = rule[stretch_internal_HEADER + 1];
    int: over = rule[stretch_internal_HEADER + 2];
    array[int] of int: hard =
      [rule[stretch_internal_HEADER + k] | k in 3..rule[1 + stretch_internal_NUMBERS]];
    array[int] of int: cut = stretch_internal_total_simplified(
      stretch_internal_like(rule, stretch_internal_TOTAL, hard), ends, n, past
    );
  } in
    if length(cut) = 0 then []
    else stretch_internal_like(
      rule, stretch_internal_SOFT_TOTAL, [under, over] ++ stretch_internal_numbers_from(cut, 1)
    ) endif;

function array[int] of int: stretch_internal_soft_total_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  let {
    int: under = rule[stretch_internal_HEADER + 1];
    int: over = rule[stretch_internal_HEADER + 2];
    array[int] of int: hard =
      [rule[stretch_internal_HEADER + k] | k in 3..rule[1 + stretch_internal_NUMBERS]];
  } in
    stretch_internal_summing(
      stretch_internal_like(rule, stretch_internal_TOTAL, hard), under, over, samples, limit
    );

function int: stretch_internal_soft_total_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    int: under = rule[stretch_internal_HEADER + 1];
    int: over = rule[stretch_internal_HEADER + 2];
    array[int] of int: hard =
      [rule[stretch_internal_HEADER + k] | k in 3..rule[1 + stretch_internal_NUMBERS]];
  } in
    stretch_internal_known_total_cost(
      x, stretch_internal_like(rule, stretch_internal_TOTAL, hard), under, over
    );

function var int: stretch_internal_soft_total_charge(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) :: promise_total =
  let {
    int: under = rule[stretch_internal_HEADER + 1];
    int: over = rule[stretch_internal_HEADER + 2];
    array[int] of int: hard =
      [rule[stretch_internal_HEADER + k] | k in 3..rule[1 + stretch_internal_NUMBERS]];
    int: least = hard[1];
    int: most = hard[2];
    var int: total =
      stretch_internal_sum_of(x, stretch_internal_like(rule, stretch_internal_TOTAL, hard));
  } in
    under * stretch_internal_shortfall(total, least, under)
    + over * stretch_internal_excess(total, most, over);

function array[int] of int: stretch_internal_soft_total_bounds_and_weights(
  array[int] of int: rule
) =
  let {
    array[int] of int: hard =
      [rule[stretch_internal_HEADER + k] | k in 3..rule[1 + stretch_internal_NUMBERS]];
  } in
    stretch_internal_bounds_and_weights(stretch_internal_like(rule, stretch_internal_TOTAL, hard));

function array[int] of int: stretch_internal_soft_total_under_and_over(array[int] of int: rule) =
  let {
    int: under = rule[stretch_internal_HEADER + 1];
    int: over = rule[stretch_internal_HEADER + 2];
  } in
    [under, over];

test stretch_internal_soft_total_fits(array[int] of int: rule) =
  rule[1 + stretch_internal_GROUPS] >= 1
  /\ rule[1 + stretch_internal_NUMBERS] >= 2;

function int: stretch_internal_soft_total_reach(array[int] of int: rule) =
  1;

test stretch_internal_soft_total_is_local(array[int] of int: rule) =
  false;
