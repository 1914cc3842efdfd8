% Generated from stretch_mzn/templates/library/kinds/soft_gap.mzn.j2. Do not edit.
% Private: a price for each gap between two shifts that is too short.

function array[int] of int: stretch_internal_soft_gap_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  let {
    int: price = rule[stretch_internal_HEADER + 1];
    array[int] of int: hard =
      [rule[stretch_internal_HEADER + k] | k in 2..rule[1 + stretch_internal_NUMBERS]];
  } in
    stretch_internal_short_gaps(
      stretch_internal_like(rule, stretch_internal_GAP, hard), stretch_internal_AVOID, [price], ends, n, past
    );

test stretch_internal_soft_gap_fits(array[int] of int: rule) =
  rule[1 + stretch_internal_GROUPS] >= 1
  /\ rule[1 + stretch_internal_NUMBERS] >= 1;
