% Generated from stretch_mzn/templates/library/kinds/soft_rest.mzn.j2. Do not edit.
% Private: a price for each cell that is owed as rest and is none.

include "rest_rule.mzn";

function array[int] of int: stretch_internal_soft_rest_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  let {
    int: price = rule[stretch_internal_HEADER + 1];
    array[int] of int: hard =
      [rule[stretch_internal_HEADER + k] | k in 2..rule[1 + stretch_internal_NUMBERS]];
    array[int] of int: cut = stretch_internal_rest_simplified(
      stretch_internal_like(rule, stretch_internal_REST, hard), ends, n, past
    );
  } in
    if length(cut) = 0 \/ price = 0 then []
    else stretch_internal_like(
      rule, stretch_internal_SOFT_REST, [price] ++ stretch_internal_numbers_from(cut, 1)
    ) endif;

test stretch_internal_soft_rest_can_bind(array[int] of int: rule, set of int: held) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
  } in
    group intersect held != {};

function int: stretch_internal_soft_rest_reach(array[int] of int: rule) =
  let {
    array[int] of int: hard =
      [rule[stretch_internal_HEADER + k] | k in 2..rule[1 + stretch_internal_NUMBERS]];
  } in
    sum(hard);

function array[int] of int: stretch_internal_soft_rest_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  let {
    int: price = rule[stretch_internal_HEADER + 1];
    array[int] of int: hard =
      [rule[stretch_internal_HEADER + k] | k in 2..rule[1 + stretch_internal_NUMBERS]];
  } in
    stretch_internal_resting(
      stretch_internal_like(rule, stretch_internal_REST, hard), price, samples, limit
    );

function int: stretch_internal_soft_rest_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    int: price = rule[stretch_internal_HEADER + 1];
    array[int] of int: hard =
      [rule[stretch_internal_HEADER + k] | k in 2..rule[1 + stretch_internal_NUMBERS]];
  } in
    price * stretch_internal_rest_measure(
      x, stretch_internal_like(rule, stretch_internal_REST, hard), ends, past
    );

function var int: stretch_internal_soft_rest_charge(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) :: promise_total =
  let {
    set of int: rest_group = stretch_internal_group(rule, 2);
    int: price = rule[stretch_internal_HEADER + 1];
    array[int] of int: hard =
      [rule[stretch_internal_HEADER + k] | k in 2..rule[1 + stretch_internal_NUMBERS]];
    array[int] of var bool: resting = stretch_internal_inside(x, rest_group);
    array[int] of var bool: owes_nothing = stretch_internal_owes_nothing(
      x, stretch_internal_like(rule, stretch_internal_REST, hard), ends, past
    );
  } in price * sum(i in index_set(x))(not owes_nothing[i] /\ not resting[i]);

test stretch_internal_soft_rest_fits(array[int] of int: rule) =
  rule[1 + stretch_internal_GROUPS] = 2
  /\ rule[1 + stretch_internal_NUMBERS] >= 1;
