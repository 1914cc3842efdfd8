% Generated from stretch_mzn/templates/library/kinds/window.mzn.j2. Do not edit.
% Private: bounds on the sum of the weights in each window of consecutive cells.

include "alphabet.mzn";
include "cache.mzn";
include "calendar.mzn";
include "indicators.mzn";
include "machines.mzn";
include "partial_sums.mzn";
include "price_tokens.mzn";
include "range_checks.mzn";
include "weights.mzn";
include "window_sums.mzn";

function array[int] of int: stretch_internal_window(
  string: shown, set of int: group, int: width, set of int: counts
) =
  stretch_internal_window(shown, "counts", [group], [bool2int(group != {})], width, counts);

function array[int] of int: stretch_internal_window(
  string: shown, string: noun, array[int] of set of int: groups, array[int] of int: weights,
  int: width, set of int: sums
) =
  if
    assert(width >= 1, "stretch_window: width = \(width) for " ++ shown ++ " is below 1")
    /\ stretch_internal_is_interval("stretch_window", noun, shown, sums, "min..max")
  then
    stretch_internal_rule(
      stretch_internal_WINDOW, groups, [width] ++ stretch_internal_limits(sums) ++ weights
    )
  else [] endif;

test stretch_internal_window_fits(array[int] of int: rule) =
  if rule[1 + stretch_internal_GROUPS] >= 1
    /\ rule[1 + stretch_internal_NUMBERS] >= 3
  then stretch_internal_is_window(rule) else false endif;

test stretch_internal_is_window(array[int] of int: rule) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: width = rule[stretch_internal_HEADER + 1];
    array[int] of int: weights =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
  } in
    width >= 1 /\ length(weights) = length(groups) /\ forall(weight in weights)(weight >= 0);

% The weights are cut down to their common unit. The width stays, since a calendar tells by it which
% cells a window has.
function array[int] of int: stretch_internal_window_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: width = rule[stretch_internal_HEADER + 1];
    int: least = rule[stretch_internal_HEADER + 2];
    int: most = rule[stretch_internal_HEADER + 3];
    array[int] of int: weights =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
    int: unit = stretch_internal_unit(weights);
    int: heaviest = width * max(weights);
    bool: has_minimum =
      ends diff {stretch_internal_HISTORY} != {} \/ width <= n + length(past);
    int: lower = if has_minimum then (min(least, heaviest + 1) + unit - 1) div unit else 0 endif;
    int: upper =
      if most = stretch_internal_UNBOUNDED \/ most >= heaviest then stretch_internal_UNBOUNDED
      else most div unit endif;
  } in
    if lower = 0 /\ upper = stretch_internal_UNBOUNDED then []
    else stretch_internal_rule(
      stretch_internal_WINDOW, groups, [width, lower, upper] ++ [weight div unit | weight in weights]
    ) endif;

function array[int] of int: stretch_internal_window_softened(
  array[int] of int: rule, int: under, int: over
) =
  let {
    int: width = rule[stretch_internal_HEADER + 1];
  } in
    if stretch_internal_at_most("stretch_soft", "cells in a window", width, 10000) then
      stretch_internal_like(
        rule, stretch_internal_SOFT_WINDOW, [under, over, 0] ++ stretch_internal_numbers_from(rule, 1)
      )
    else [] endif;

% A minimum binds all the more where no value has a weight.
test stretch_internal_window_can_bind(array[int] of int: rule, set of int: held) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: least = rule[stretch_internal_HEADER + 2];
  } in
    least > 0 \/ array_union(groups) intersect held != {};

test stretch_internal_window_is_linear(array[int] of int: rule) =
  true;

function int: stretch_internal_window_reach(array[int] of int: rule) =
  let {
    int: width = rule[stretch_internal_HEADER + 1];
  } in
    width;

% `recent` has the levels of the weights of the last cells, the latest first. A minimum must know
% how many of them there are, which is `seen`. A cell that weighs nothing is never too much, so x
% may follow a past that passed the maximum. At an open end, the longest window that is still open
% implies the others. There is no machine for a minimum after a past, as a state does not tell where
% x began.
function array[int] of int: stretch_internal_window_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: width = rule[stretch_internal_HEADER + 1];
    int: least = rule[stretch_internal_HEADER + 2];
    int: most = rule[stretch_internal_HEADER + 3];
    array[int] of int: weights =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
    array[int] of int: weight_of = stretch_internal_known_weights(samples, groups, weights);
    array[int] of int: levels = stretch_internal_levels(weight_of);
    int: base = length(levels);
    int: whole = if least > 0 then width - 1 else 0 endif;
    int: heaviest = max(weights);
  } in
    if stretch_internal_is_vast(base, width - 1, limit) then stretch_internal_NO_MACHINE
    elseif least > 0 /\ stretch_internal_HISTORY in ends then stretch_internal_NO_MACHINE
    else
      if pow(base, width - 1) > limit then stretch_internal_NO_MACHINE else
        let {
          set of int: codes = {
            code | code in 0..pow(base, width - 1) * (whole + 1) - 1 where let {
              array[int] of int: recent = [code mod pow(base, width - 1) div pow(base, k - 1) mod base | k in 1..width - 1];
              int: seen = code div pow(base, width - 1);
            } in least = 0 \/ forall(k in seen + 1..width - 1)(recent[k] = 0)
          };
        } in stretch_internal_machine_of(codes, limit, length(samples), [
          entry | code in [each | each in codes] ++ [0], entry in let {
            array[int] of int: recent = [code mod pow(base, width - 1) div pow(base, k - 1) mod base | k in 1..width - 1];
            int: seen = code div pow(base, width - 1);
            int: weight_of_end = bool2int(sum(level in recent)(levels[level + 1]) < stretch_internal_owed(
              least, heaviest, ends, 0, stretch_internal_NO_PAST, seen, width - seen
            ));
          } in [
            part | symbol in index_set(samples), part in let {
              int: value = samples[symbol];
              int: own = weight_of[symbol];
              int: rank = arg_max([level = own | level in levels]) - 1;
              int: total = own + sum(level in recent)(levels[level + 1]);
              array[int] of int: next_recent = [rank] ++ recent;
              int: next_seen = min(whole, seen + 1);
              int: weight = bool2int(
                (own > 0 /\ most != stretch_internal_UNBOUNDED /\ total > most)
                \/ total < stretch_internal_owed(
                  least, heaviest, ends, whole - seen, stretch_internal_NO_PAST, seen + 1, 0
                )
              );
            } in [sum(k in 1..width - 1)(next_recent[k] * pow(base, k - 1)) + pow(base, width - 1) * next_seen, weight]
          ] ++ [weight_of_end]
        ])
      endif
    endif;

% The windows that overlap n cells. Unless `all` are wanted, those are left out that are cut short
% and lie within another.
function array[int, int] of int: stretch_internal_windows(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past, set of int: days,
  int: period, bool: all
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: width = rule[stretch_internal_HEADER + 1];
    int: least = rule[stretch_internal_HEADER + 2];
    int: most = rule[stretch_internal_HEADER + 3];
    array[int] of int: weights =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
    bool: repeats = stretch_internal_REPEATING in ends;
    int: seen = min(length(past), width - 1);
    int: earliest = max(2 - width, 2 - seen - period);
    set of int: widest =
      if repeats \/ n = 0 then 1..n
      elseif all then 2 - width..n
      else earliest..min(n, max(n - width + period, earliest + period - 1)) endif;
    % A window that lies within another may have a minimum where that one has none.
    set of int: from_open_start =
      if least > 0 /\ stretch_internal_OPEN_START in ends then 2 - width..min(0, n - width + 1)
      else {} endif;
    set of int: to_open_end =
      if least > 0 /\ stretch_internal_OPEN_END in ends then 1 - seen..min(n, period) else {} endif;
    % The weight of the last 0, 1, 2 ... cells of the past.
    array[int] of int: behind = stretch_internal_running_sums(
      stretch_internal_known_weights([past[length(past) - j] | j in 0..seen - 1], groups, weights)
    );
    array[int] of int: cells = [
      cell
      | first in array_union([
          stretch_internal_falling_on(firsts, days, period)
          | firsts in [widest, from_open_start, to_open_end]
        ]),
        last = first + width - 1,
        brought = behind[1 + max(0, min(seen, 1 - first))],
        cell in
          if repeats then [first, first + width mod n - 1, least, most]
          else [
            max(1, first),
            min(n, last),
            if least = 0 then 0 else stretch_internal_owed(
              least, max(weights), ends, max(0, 1 - seen - first),
              if first < 1 /\ seen > 0 then brought else stretch_internal_NO_PAST endif,
              max(0, min(n, last) - max(1, first) + 1), max(0, last - n)
            ) endif,
            if most = stretch_internal_UNBOUNDED then most else max(0, most - brought) endif
          ] endif
    ];
  } in array2d(1..length(cells) div 4, 1..4, cells);

function array[int, int] of int: stretch_internal_windows(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past, set of int: days,
  int: period, bool: all, var bool: once
) :: cache_result =
  let {
    array[int, int] of int: result = stretch_internal_windows(rule, ends, n, past, days, period, all);
  } in assert(is_fixed(once), "", result);

function int: stretch_internal_known_window_cost(
  array[int] of int: x, array[int] of int: rule, set of int: ends,
  array[int, int] of int: windows, int: under, int: over
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: width = rule[stretch_internal_HEADER + 1];
    array[int] of int: weights =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
    int: n = length(x);
    int: turns = if stretch_internal_REPEATING in ends then width div n else 0 endif;
    array[int] of int: before =
      stretch_internal_running_sums(stretch_internal_known_weights(x ++ x, groups, weights));
  } in sum(
    w in index_set_1of2(windows),
      first = windows[w, stretch_internal_FROM], last = windows[w, stretch_internal_TO]
  )(
    stretch_internal_price_of(
      turns * before[n + 1] + before[last + 1] - before[first],
      windows[w, stretch_internal_AT_LEAST], windows[w, stretch_internal_AT_MOST], under, over
    )
  );

function int: stretch_internal_window_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: days, int: period
) =
  stretch_internal_known_window_cost(
    x, rule, ends, stretch_internal_windows(rule, ends, length(x), past, days, period, false), 1, 1
  );

test stretch_internal_are_heavy(array[int] of int: weights) =
  stretch_internal_solver_is_chuffed /\ max(weights) > 32;

% The same window. Heavy weights are scaled up until Chuffed spends no literals on their values.
function array[int] of int: stretch_internal_scaled(array[int] of int: rule) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: width = rule[stretch_internal_HEADER + 1];
    int: least = rule[stretch_internal_HEADER + 2];
    int: most = rule[stretch_internal_HEADER + 3];
    array[int] of int: weights =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
    int: scale = stretch_internal_EAGER_VALUES div max([1] ++ weights) + 1;
  } in
    if stretch_internal_are_heavy(weights) /\ max(weights) <= stretch_internal_EAGER_VALUES then
      stretch_internal_rule(
        stretch_internal_WINDOW, groups,
        [width, scale * least]
          ++ [if most = stretch_internal_UNBOUNDED then most else scale * most endif]
          ++ [scale * weight | weight in weights]
      )
    else rule endif;

function array[int] of int: stretch_internal_scaled(
  array[int] of int: rule, var bool: once
) :: cache_result =
  let {
    array[int] of int: result = stretch_internal_scaled(rule);
  } in assert(is_fixed(once), "", result);

% The weight of each cell. An element constraint sees that a cell holds only one value, which the
% indicators of several groups tell only to a linear relaxation. But Chuffed would spend literals
% on every number up to a heavy weight.
function array[int] of var int: stretch_internal_weights(
  array[int] of var int: x, array[int] of set of int: groups, array[int] of int: weights
) :: promise_total =
  if max(weights) = 1 /\ length(groups) = 1 then stretch_internal_ones(x, groups[1])
  else stretch_internal_unlike_weights(x, groups, weights) endif;

function array[int] of var int: stretch_internal_unlike_weights(
  array[int] of var int: x, array[int] of set of int: groups, array[int] of int: weights
) :: promise_total =
  let {
    set of int: held = stretch_internal_held(x);
    set of int: G = {g | g in index_set(groups) where groups[g] intersect held != {}};
    array[index_set(x)] of var 0..max(weights): found =
      if
        card(G) <= 1 \/ stretch_internal_builds_flows \/ stretch_internal_solver_takes_rows
        \/ stretch_internal_are_heavy(weights)
      then
        let {
          array[int, int] of var int: inside = array2d(1..card(G), index_set(x), [
            cell | g in G, cell in stretch_internal_ones(x, groups[g])
          ]);
          array[int] of int: each = [weights[g] | g in G];
        } in [sum(k in 1..card(G))(each[k] * inside[k, i]) | i in index_set(x)]
      else
        let {
          array[int] of set of int: symbols =
            stretch_internal_symbols(held, stretch_internal_sift([held], groups));
          array[int] of int: by_symbol =
            [sum(g in G where symbol intersect groups[g] != {})(weights[g]) | symbol in symbols];
        } in [by_symbol[y] | y in stretch_internal_translate(x, symbols)]
      endif;
  } in found;

predicate stretch_internal_window_holds(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: days, int: period
) =
  stretch_internal_plain_windows(
    x, stretch_internal_scaled(rule, stretch_internal_once), ends, past, days, period
  );

predicate stretch_internal_plain_windows(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: days, int: period
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: width = rule[stretch_internal_HEADER + 1];
    array[int] of int: weights =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
    int: n = length(x);
    bool: repeats = stretch_internal_REPEATING in ends;
    int: turns = if repeats then width div n else 0 endif;
    int: span = width - turns * n;
    array[int] of var int: once = stretch_internal_weights(x, groups, weights);
    array[int, int] of int: windows =
      stretch_internal_windows(rule, ends, n, past, days, period, false, stretch_internal_once);
  } in stretch_internal_sums_within(
    if repeats then once ++ [once[i] | i in 1..span - 1] else once endif,
    windows, span,
    min(span * card(days) div period, card(index_set_1of2(windows))),
    if turns > 0 then [turns * sum(once)] else [] endif,
    [], stretch_internal_CLOSED
  );

% Where cells are skipped, the windows slide over the weights of the others.
predicate stretch_internal_window_holds_skipping(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: skipped
) =
  let {
    array[int] of var int: undecided = [cell | cell in x where not (dom(cell) subset skipped)];
  } in
    if length(undecided) > 0 then
      stretch_internal_skipping_windows(
        undecided, stretch_internal_scaled(rule), ends, past, skipped
      )
    endif;

predicate stretch_internal_skipping_windows(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: skipped
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: width = rule[stretch_internal_HEADER + 1];
    int: least = rule[stretch_internal_HEADER + 2];
    int: most = rule[stretch_internal_HEADER + 3];
    array[int] of int: weights =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
    int: n = length(x);
    array[int] of var bool: kept = [not cell | cell in stretch_internal_inside(x, skipped)];
    array[int] of var int: once =
      stretch_internal_weights(x, [group diff skipped | group in groups], weights);
  } in
    if stretch_internal_REPEATING in ends then
      stretch_internal_kept_sums_round(once, kept, width, least, most)
    else
      stretch_internal_sums_within(
        stretch_internal_compacted(once, kept),
        stretch_internal_windows(rule, ends, n, past, {1}, 1, false),
        width, min(width, n), [],
        if least > 0 then stretch_internal_reached(kept) else [] endif,
        stretch_internal_unseen_weight(ends, weights)
      )
    endif;

function array[int] of int: stretch_internal_window_bounds_and_weights(array[int] of int: rule) =
  let {
    int: least = rule[stretch_internal_HEADER + 2];
    int: most = rule[stretch_internal_HEADER + 3];
    array[int] of int: weights =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
  } in
    [least, most] ++ weights;
