% Generated from stretch_mzn/templates/library/internal/pattern_matching.mzn.j2. Do not edit.
% Private: where a sequence of groups, the pattern, occurs. Only occurrences that end in x count.

include "calendar.mzn";
include "literals.mzn";
include "machines.mzn";
include "range_checks.mzn";
include "stretches.mzn";

test stretch_internal_is_pattern(string: name, int: cells) =
  assert(cells > 0, name ++ ": the sequence is empty")
  /\ stretch_internal_at_most(name, "cells in the sequence", cells, 1000);

test stretch_internal_can_occur(
  array[int] of set of int: groups, set of int: ends, int: n, array[int] of int: past
) =
  forall(group in groups)(group != {})
  /\ (
    stretch_internal_REPEATING in ends
    \/ length(groups) <= stretch_internal_horizon(n, length(past))
  );

% The machine that gives each occurrence this price, by the subset construction. `matched` has the
% lengths at which the last cells match the beginning of the pattern.
function array[int] of int: stretch_internal_matcher(
  array[int] of set of int: groups, int: price, array[int] of int: samples, int: limit
) =
  let {
    int: width = length(groups);
    array[int] of set of int: fitting =
      [{j | j in 1..width where value in groups[j]} | value in samples];
    array[int] of set of int: subsets =
      if width > 40 then [{0} | q in 1..0]
      else stretch_internal_subsets([{}], 1, [places diff {width} | places in fitting], limit)
      endif;
  } in
    if length(subsets) = 0 then stretch_internal_NO_MACHINE else
      if length(subsets) > limit then stretch_internal_NO_MACHINE else
        let {
          set of int: codes = 0..length(subsets) - 1;
        } in stretch_internal_machine_of(codes, limit, length(samples), [
          entry | code in [each | each in codes] ++ [0], entry in let {
            set of int: matched = subsets[code + 1];
            int: weight_of_end = 0;
          } in [
            part | symbol in index_set(samples), part in let {
              int: value = samples[symbol];
              set of int: longer = {j + 1 | j in {0} union matched} intersect fitting[symbol];
              set of int: next_matched = longer diff {width};
              int: weight = if width in longer then price else 0 endif;
            } in [(arg_max([choice = next_matched | choice in subsets]) - 1), weight]
          ] ++ [weight_of_end]
        ])
      endif
    endif;

% All the sets of lengths that can be reached, of which those from `from` on are still to be
% followed.
function array[int] of set of int: stretch_internal_subsets(
  array[int] of set of int: found, int: from, array[int] of set of int: fitting, int: limit
) =
  let {
    array[int] of set of int: all = found ++ [
      longer intersect places
      | q in from..length(found), longer = {j + 1 | j in {0} union found[q]}, places in fitting
    ];
    array[int] of set of int: distinct = found ++ [
      all[k]
      | k in length(found) + 1..length(all) where arg_max([other = all[k] | other in all]) = k
    ];
  } in
    if length(distinct) = length(found) then found
    elseif length(distinct) > min(limit, 256) then [{0} | q in 1..0]
    else stretch_internal_subsets(distinct, length(found) + 1, fitting, limit) endif;

% Whether each place, counted as in x, lies in each group of the pattern.
function array[int, int] of var bool: stretch_internal_pattern_literals(
  array[int] of var int: x, array[int] of set of int: groups, set of int: ends,
  array[int] of int: past
) :: promise_total :: no_cse =
  array2d(index_set(groups), 2 - length(groups)..length(x), [
    cell | g in index_set(groups), cell in stretch_internal_literals(
      x, groups[g], ends union {stretch_internal_OPEN_END}, past, length(groups) - 1
    )
  ]);

function array[int, int] of bool: stretch_internal_pattern_truths(
  array[int] of int: x, array[int] of set of int: groups, set of int: ends,
  array[int] of int: past
) =
  array2d(index_set(groups), 2 - length(groups)..length(x), [
    cell | g in index_set(groups), cell in stretch_internal_truths(
      x, groups[g], ends union {stretch_internal_OPEN_END}, past, length(groups) - 1
    )
  ]);

% The places at which an occurrence that counts can begin.
function set of int: stretch_internal_beginnings(
  int: n, int: width, set of int: days, int: period
) =
  stretch_internal_falling_on(2 - width..n - width + 1, days, period);

% A pattern of one cell needs no literal for the other days.
function array[int] of var bool: stretch_internal_inside_on(
  array[int] of var int: x, set of int: group, set of int: days, int: period
) =
  stretch_internal_inside([x[i] | i in stretch_internal_falling_on(1..length(x), days, period)], group);

function int: stretch_internal_matches(
  array[int] of int: x, array[int] of set of int: groups, set of int: ends,
  array[int] of int: past, set of int: days, int: period
) =
  let {
    int: width = length(groups);
    array[int, int] of bool: fits = stretch_internal_pattern_truths(x, groups, ends, past);
  } in sum(first in stretch_internal_beginnings(length(x), width, days, period))(
    forall(j in 1..width)(fits[j, first + j - 1])
  );

% Whether an occurrence ends at each place, among the cells that are not skipped. matched[i, j]
% tells that the last j such cells up to place i fit the beginning of the pattern.
function array[int] of var bool: stretch_internal_occurs_skipping(
  array[int] of var int: x, array[int] of set of int: groups, set of int: ends,
  array[int] of int: past, set of int: skipped
) :: promise_total =
  let {
    int: n = length(x);
    int: width = length(groups);
    bool: repeats = stretch_internal_REPEATING in ends;
    array[int] of var bool: passed = stretch_internal_inside(x, skipped);
    array[int, int] of var bool: fits = array2d(1..width, 1..n, [
      cell | g in 1..width, cell in stretch_internal_inside(x, groups[g] diff skipped)
    ]);
    array[1..n, 1..width - 1] of var bool: unknown;
    array[int, int] of var bool: matched = array2d(0..n, 0..width - 1, [
      if j = 0 then true
      elseif i > 0 then unknown[i, j]
      elseif repeats then unknown[n, j]
      elseif j > length(past) then false
      else forall(k in 1..j)(past[length(past) - j + k] in groups[k]) endif
      | i in 0..n, j in 0..width - 1
    ]);
    constraint forall(i in 1..n, j in 1..width - 1)(
      clause([matched[i, j]], [fits[j, i], matched[i - 1, j - 1]])
      /\ clause([matched[i, j]], [passed[i], matched[i - 1, j]])
      /\ clause([fits[j, i], passed[i]], [matched[i, j]])
      /\ clause([matched[i - 1, j - 1], passed[i]], [matched[i, j]])
      /\ clause([matched[i - 1, j], fits[j, i]], [matched[i, j]])
    );
    % If every cell of a repeating sequence is skipped, any match would go round.
    constraint
      if repeats then forall(j in 1..width - 1)(clause([], [matched[0, j]] ++ passed)) endif;
    array[1..n] of var bool: ending = [fits[width, i] /\ matched[i - 1, width - 1] | i in 1..n];
  } in ending;
