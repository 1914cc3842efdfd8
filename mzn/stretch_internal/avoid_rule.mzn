% Generated from stretch_mzn/templates/library/kinds/avoid.mzn.j2. Do not edit.
% Private: a price for each occurrence of a sequence of groups.

include "pattern_matching.mzn";

function array[int] of int: stretch_internal_avoid(array[int] of set of int: groups, int: price) =
  if
    stretch_internal_is_pattern("stretch_avoid", length(groups))
    /\ assert(price >= 0, "stretch_avoid: price = \(price) is negative")
  then
    stretch_internal_rule(stretch_internal_AVOID, groups, [price])
  else [] endif;

function array[int] of int: stretch_internal_avoid_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: price = rule[stretch_internal_HEADER + 1];
  } in
    if price > 0 /\ stretch_internal_can_occur(groups, ends, n, past) then rule else [] endif;

test stretch_internal_avoid_can_bind(array[int] of int: rule, set of int: held) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
  } in
    forall(group in groups)(group intersect held != {});

function int: stretch_internal_avoid_reach(array[int] of int: rule) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
  } in
    length(groups);

function array[int] of int: stretch_internal_avoid_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: price = rule[stretch_internal_HEADER + 1];
  } in
    stretch_internal_matcher(groups, price, samples, limit);

function int: stretch_internal_avoid_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: days, int: period
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: price = rule[stretch_internal_HEADER + 1];
  } in
    price * stretch_internal_matches(x, groups, ends, past, days, period);

function var int: stretch_internal_avoid_charge(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: days, int: period
) :: promise_total =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: price = rule[stretch_internal_HEADER + 1];
  } in
    if length(groups) = 1 then
      price * sum(stretch_internal_inside_on(x, groups[1], days, period))
    else
      let {
        int: width = length(groups);
        array[int, int] of var bool: fits = stretch_internal_pattern_literals(x, groups, ends, past);
      } in price * sum(first in stretch_internal_beginnings(length(x), width, days, period))(
        forall(j in 1..width)(fits[j, first + j - 1])
      )
    endif;

function var int: stretch_internal_avoid_charge_skipping(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: skipped
) :: promise_total =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: price = rule[stretch_internal_HEADER + 1];
  } in
    price * sum(stretch_internal_occurs_skipping(x, groups, ends, past, skipped));

test stretch_internal_avoid_fits(array[int] of int: rule) =
  rule[1 + stretch_internal_GROUPS] >= 1
  /\ rule[1 + stretch_internal_NUMBERS] = 1;
