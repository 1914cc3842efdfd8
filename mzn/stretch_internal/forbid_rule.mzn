% Generated from stretch_mzn/templates/library/kinds/forbid.mzn.j2. Do not edit.
% Private: a sequence of groups that may not occur.

include "pattern_matching.mzn";

function array[int] of int: stretch_internal_forbid(array[int] of set of int: groups) =
  if stretch_internal_is_pattern("stretch_forbid", length(groups)) then
    stretch_internal_rule(stretch_internal_FORBID, groups, [])
  else [] endif;

function array[int] of int: stretch_internal_forbid_set(
  array[int] of string: names, set of int: values
) =
  let {
    string: listed = join(", ", names);
  } in
    if card(values) <= 1 \/ trace(
      "Warning: stretch_forbid: {" ++ listed ++ "} is a set, which has no order of its own, so it "
        ++ "is read as the sequence [" ++ listed ++ "]. Write a sequence in square brackets, in "
        ++ "the order that you mean, or write stretch_forbid([{" ++ listed ++ "}]) to ban the "
        ++ "values\n"
    ) then stretch_internal_forbid([{value} | value in values]) else [] endif;

function array[int] of int: stretch_internal_forbid_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
  } in
    if stretch_internal_can_occur(groups, ends, n, past) then rule else [] endif;

function array[int] of int: stretch_internal_forbid_softened(
  array[int] of int: rule, int: under, int: over
) =
  stretch_internal_like(rule, stretch_internal_AVOID, [over]);

test stretch_internal_forbid_can_bind(array[int] of int: rule, set of int: held) =
  stretch_internal_group(rule, 1) intersect held != {};

test stretch_internal_forbid_is_linear(array[int] of int: rule) =
  true;

function int: stretch_internal_forbid_reach(array[int] of int: rule) =
  rule[1 + stretch_internal_GROUPS];

function array[int] of int: stretch_internal_forbid_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
  } in
    stretch_internal_matcher(groups, 1, samples, limit);

function int: stretch_internal_forbid_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: days, int: period
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
  } in
    stretch_internal_matches(x, groups, ends, past, days, period);

predicate stretch_internal_forbid_holds(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: days, int: period
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
  } in
    stretch_internal_never(x, groups, ends, past, days, period);

% Where clauses are wanted, a succession gets one for each pair of values, in place of a literal for
% a group. CP-SAT merges such clauses into cliques, which tighten its linear relaxation.
predicate stretch_internal_never(
  array[int] of var int: x, array[int] of set of int: groups, set of int: ends,
  array[int] of int: past, set of int: days, int: period
) =
  let {
    int: width = length(groups);
    set of int: values =
      if width = 2 /\ stretch_internal_hard_way = stretch_internal_CLAUSES then
        stretch_internal_held(x) union {value | value in past}
      else {} endif;
    set of int: to_split = {
      j | j in 1..width
      where card(groups[j] intersect values) in 2..4 /\ card(values diff groups[j]) > 1
    };
  } in
    if width = 1 then
      forall(is_inside in stretch_internal_inside_on(x, groups[1], days, period))(not is_inside)
    elseif to_split != {} then
      forall(j in {min(to_split)}, value in groups[j] intersect values)(
        stretch_internal_never(
          x, [if k = j then {value} else groups[k] endif | k in 1..width], ends, past, days, period
        )
      )
    else
      let {
        array[int, int] of var bool: fits =
          stretch_internal_pattern_literals(x, groups, ends, past);
      } in forall(first in stretch_internal_beginnings(length(x), width, days, period))(
        clause([], [fits[j, first + j - 1] | j in 1..width])
      )
    endif;

predicate stretch_internal_forbid_holds_skipping(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: skipped
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
  } in
    forall(ends_here in stretch_internal_occurs_skipping(x, groups, ends, past, skipped))(
      not ends_here
    );

test stretch_internal_forbid_fits(array[int] of int: rule) =
  rule[1 + stretch_internal_GROUPS] >= 1
  /\ rule[1 + stretch_internal_NUMBERS] = 0;
