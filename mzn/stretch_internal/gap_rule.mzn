% Generated from stretch_mzn/templates/library/kinds/gap.mzn.j2. Do not edit.
% Private: the least time between two shifts. Once the length of x is known, it becomes a forbidden
% sequence for each shift and each number of free days that is too few after it.

include "pattern_matching.mzn";

int: stretch_internal_MINUTES_A_DAY = 24 * 60;

function array[int] of int: stretch_internal_gap(
  array[int] of string: names, array[int] of int: values, array[int] of int: begins,
  array[int] of int: ends, int: least, set of int: group, int: from_span
) =
  if not assert(
    length(begins) = length(values) /\ length(ends) = length(values),
    "stretch_gap: there are \(length(values)) values, \(length(begins)) beginnings and "
      ++ "\(length(ends)) ends; give one of each for each shift"
  ) then []
  elseif
    assert(least >= 0, "stretch_gap: least = \(least) is negative")
    /\ stretch_internal_at_most(
      "stretch_gap", "days in a gap", least div stretch_internal_MINUTES_A_DAY, 100
    )
    /\ stretch_internal_at_most("stretch_gap", "cells in from_span", from_span, 100)
    /\ assert(
      group subset {value | value in values},
      "stretch_gap: the group has a value that is no shift; the shifts are " ++ join(", ", names)
    )
    /\ forall(k in index_set(values), shift = "stretch_gap: the shift " ++ names[k])(
      assert(not exists(j in 1..k - 1)(values[j] = values[k]), shift ++ " is listed twice")
      /\ assert(
        begins[k] in 0..stretch_internal_MINUTES_A_DAY - 1,
        shift ++ " begins at minute \(begins[k]), which is not within its day, from 0 to 1439"
      )
      /\ assert(
        ends[k] > begins[k],
        shift ++ " ends at minute \(ends[k]), but begins at \(begins[k]); add 1440 to an end on "
          ++ "the next day"
      )
      /\ assert(
        ends[k] - begins[k] <= stretch_internal_MINUTES_A_DAY, shift ++ " lasts over a day"
      )
    )
  then
    stretch_internal_rule(
      stretch_internal_GAP, [group] ++ [{value} | value in values], [least, from_span] ++ begins ++ ends
    )
  else [] endif;

function array[int] of int: stretch_internal_gap_softened(
  array[int] of int: rule, int: under, int: over
) =
  stretch_internal_like(
    rule, stretch_internal_SOFT_GAP, [under] ++ stretch_internal_numbers_from(rule, 1)
  );

function array[int] of int: stretch_internal_gap_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  stretch_internal_short_gaps(rule, stretch_internal_FORBID, [], ends, n, past);

% Each sequence with too short a gap, as a rule of this kind and these numbers. A shift of the group
% on the very next day goes on with the stretch.
function array[int] of int: stretch_internal_short_gaps(
  array[int] of int: rule, int: kind, array[int] of int: numbers, set of int: ends, int: n,
  array[int] of int: past
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    array[int] of set of int: shifts = stretch_internal_groups_from(rule, 2);
    int: least = rule[stretch_internal_HEADER + 1];
    int: from_span = rule[stretch_internal_HEADER + 2];
    array[int] of int: times =
      [rule[stretch_internal_HEADER + k] | k in 3..rule[1 + stretch_internal_NUMBERS]];
    set of int: Shift = index_set(shifts);
    set of int: free = stretch_internal_ALL diff array_union(shifts);
  } in [
    cell
    | a in Shift where from_span = 0 \/ shifts[a] subset group,
      days in 0..min(n + length(past), least div stretch_internal_MINUTES_A_DAY + 1),
      cell in let {
        int: due = times[card(Shift) + a] + least - (days + 1) * stretch_internal_MINUTES_A_DAY;
        set of int: early = array_union([shifts[b] | b in Shift where times[b] < due]);
        set of int: too_soon = if days = 0 then early diff group else early endif;
        array[int] of set of int: sequence =
          [group | k in 2..from_span] ++ [shifts[a]] ++ [free | k in 1..days] ++ [too_soon];
      } in
        if too_soon = {} then []
        else stretch_internal_simplified(
          stretch_internal_rule(kind, sequence, numbers), ends, n, past
        ) endif
  ];

test stretch_internal_gap_fits(array[int] of int: rule) =
  rule[1 + stretch_internal_GROUPS] >= 2
  /\ rule[1 + stretch_internal_NUMBERS] >= 2;
