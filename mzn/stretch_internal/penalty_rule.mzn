% Generated from stretch_mzn/templates/library/kinds/penalty.mzn.j2. Do not edit.
% Private: a cost for each cell by which a stretch is too short or too long.

include "span_rule.mzn";

function array[int] of int: stretch_internal_penalty(
  string: shown, set of int: group, set of int: spans, int: under, int: over
) =
  if
    stretch_internal_is_interval("stretch_penalty", "spans", shown, spans, "lmin..lmax")
    /\ assert(under >= 0, "stretch_penalty: under = \(under) for " ++ shown ++ " is negative")
    /\ assert(over >= 0, "stretch_penalty: over = \(over) for " ++ shown ++ " is negative")
  then
    stretch_internal_rule(
      stretch_internal_PENALTY, [group], stretch_internal_limits(spans) ++ [under, over]
    )
  else [] endif;

% A shortfall is a price by span, which leaves only the excess to this kind.
function array[int] of int: stretch_internal_penalty_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    int: lmin = rule[stretch_internal_HEADER + 1];
    int: lmax = rule[stretch_internal_HEADER + 2];
    int: under = rule[stretch_internal_HEADER + 3];
    int: over = rule[stretch_internal_HEADER + 4];
    int: horizon = stretch_internal_stretch_horizon(n, past, group);
  } in
    if lmin > 1 /\ under > 0 then
      stretch_internal_price(group, [under * (lmin - span) | span in 1..min(lmin, horizon)])
    else [] endif
    ++ if
      lmax != stretch_internal_UNBOUNDED /\ over > 0
      /\ (lmax < horizon \/ stretch_internal_REPEATING in ends)
    then
      stretch_internal_rule(stretch_internal_PENALTY, [group], [0, min(lmax, horizon), 0, over])
    else [] endif;

test stretch_internal_penalty_can_bind(array[int] of int: rule, set of int: held) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
  } in
    group intersect held != {};

function int: stretch_internal_penalty_reach(array[int] of int: rule) =
  let {
    int: lmax = rule[stretch_internal_HEADER + 2];
  } in
    lmax + 1;

function array[int] of int: stretch_internal_penalty_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    int: lmax = rule[stretch_internal_HEADER + 2];
    int: over = rule[stretch_internal_HEADER + 4];
  } in
    stretch_internal_counting(group, [0 | span in 1..lmax], over, ends, samples, limit);

function int: stretch_internal_penalty_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    int: lmax = rule[stretch_internal_HEADER + 2];
    int: over = rule[stretch_internal_HEADER + 4];
  } in
    over * stretch_internal_overrun(
      stretch_internal_truths(x, group, ends, past, lmax), lmax, lmax
    );

% Each cell past `lmax` ends a window that lies wholly in the group.
function var int: stretch_internal_penalty_charge(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) :: promise_total =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    int: lmax = rule[stretch_internal_HEADER + 2];
    int: over = rule[stretch_internal_HEADER + 4];
  } in
    over * sum(
      stretch_internal_all_in_window(
        stretch_internal_literals(x, group, ends, past, lmax), lmax + 1
      )
    );

test stretch_internal_penalty_fits(array[int] of int: rule) =
  rule[1 + stretch_internal_GROUPS] = 1
  /\ rule[1 + stretch_internal_NUMBERS] = 4;
