% Generated from stretch_mzn/templates/library/kinds/soft_window.mzn.j2. Do not edit.
% Private: a price for each unit by which each window is missed. Unlike a bound, a price is not
% implied by that of another window, so all windows count, however little of x they hold.

include "window_rule.mzn";

function array[int] of int: stretch_internal_soft_window_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  let {
    int: under = rule[stretch_internal_HEADER + 1];
    int: over = rule[stretch_internal_HEADER + 2];
    array[int] of int: hard =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
  } in
    if under = 0 /\ over = 0 then []
    else
      stretch_internal_like(rule, stretch_internal_SOFT_WINDOW, [under, over, length(past)] ++ hard)
    endif;

function int: stretch_internal_soft_window_reach(array[int] of int: rule) =
  let {
    array[int] of int: hard =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
  } in
    hard[1];

% After a past, its machine must count cells to know where x began.
test stretch_internal_soft_window_is_local(array[int] of int: rule) =
  let {
    int: before = rule[stretch_internal_HEADER + 3];
  } in
    before = 0;

% The price of one window, given the weights of its `cells` up to the latest, which comes first. Of
% all cells so far, `seen` are known and the first `before` of those are the past.
function int: stretch_internal_window_price(
  array[int] of int: cells, int: seen, int: before, set of int: ends, array[int] of int: hard,
  int: under, int: over
) =
  let {
    int: width = hard[1];
    int: least = hard[2];
    int: most = hard[3];
    int: heaviest = max([hard[k] | k in 4..length(hard)]);
    int: known = min(seen, length(cells));
    int: own = max(0, min(seen - before, length(cells)));
    int: brought = sum(k in own + 1..known)(cells[k]);
  } in stretch_internal_price_of(
    sum(cells) - brought,
    stretch_internal_owed(
      least, heaviest, ends, length(cells) - known,
      if own < known then brought else stretch_internal_NO_PAST endif, own, width - length(cells)
    ),
    if most = stretch_internal_UNBOUNDED then most else max(0, most - brought) endif,
    under, over
  );

% `recent` has the levels of the weights of the last cells, and `seen` counts the cells from the
% start of the past, as far as that matters. The windows that are open at the end pay there.
function array[int] of int: stretch_internal_soft_window_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: under = rule[stretch_internal_HEADER + 1];
    int: over = rule[stretch_internal_HEADER + 2];
    int: before = rule[stretch_internal_HEADER + 3];
    array[int] of int: hard =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
    int: width = hard[1];
    array[int] of int: weight_of =
      stretch_internal_known_weights(samples, groups, [hard[k] | k in 4..length(hard)]);
    array[int] of int: levels = stretch_internal_levels(weight_of);
    int: base = length(levels);
    int: whole = before + width - 1;
  } in
    if stretch_internal_is_vast(base, width - 1, limit) then stretch_internal_NO_MACHINE else
      if pow(base, width - 1) > limit then stretch_internal_NO_MACHINE else
        let {
          set of int: codes = {
            code | code in 0..pow(base, width - 1) * (whole + 1) - 1 where let {
              array[int] of int: recent = [code mod pow(base, width - 1) div pow(base, k - 1) mod base | k in 1..width - 1];
              int: seen = code div pow(base, width - 1);
            } in forall(k in seen + 1..width - 1)(recent[k] = 0)
          };
        } in stretch_internal_machine_of(codes, limit, length(samples), [
          entry | code in [each | each in codes] ++ [0], entry in let {
            array[int] of int: recent = [code mod pow(base, width - 1) div pow(base, k - 1) mod base | k in 1..width - 1];
            int: seen = code div pow(base, width - 1);
            int: weight_of_end = if stretch_internal_REPEATING in ends then 0 else sum(size in 1..width - 1)(
              stretch_internal_window_price(
                [levels[recent[k] + 1] | k in 1..size], seen, before, ends, hard, under, over
              )
            ) endif;
          } in [
            part | symbol in index_set(samples), part in let {
              int: value = samples[symbol];
              int: rank = arg_max([level = weight_of[symbol] | level in levels]) - 1;
              array[int] of int: next_recent = [rank] ++ recent;
              int: next_seen = min(whole, seen + 1);
              int: weight = stretch_internal_window_price(
                [levels[each + 1] | each in next_recent], seen + 1, before, ends, hard, under, over
              );
            } in [sum(k in 1..width - 1)(next_recent[k] * pow(base, k - 1)) + pow(base, width - 1) * next_seen, weight]
          ] ++ [weight_of_end]
        ])
      endif
    endif;

function int: stretch_internal_soft_window_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: days, int: period
) =
  let {
    int: under = rule[stretch_internal_HEADER + 1];
    int: over = rule[stretch_internal_HEADER + 2];
    array[int] of int: hard =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
    array[int] of int: window = stretch_internal_like(rule, stretch_internal_WINDOW, hard);
  } in stretch_internal_known_window_cost(
    x, window, ends, stretch_internal_windows(window, ends, length(x), past, days, period, true),
    under, over
  );

function var int: stretch_internal_soft_window_charge(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: days, int: period
) :: promise_total =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: under = rule[stretch_internal_HEADER + 1];
    int: over = rule[stretch_internal_HEADER + 2];
    array[int] of int: hard =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
    int: n = length(x);
    int: width = hard[1];
    bool: repeats = stretch_internal_REPEATING in ends;
    int: turns = if repeats then width div n else 0 endif;
    int: span = width - turns * n;
    array[int] of var int: once =
      stretch_internal_weights(x, groups, [hard[k] | k in 4..length(hard)]);
    array[int, int] of int: windows = stretch_internal_windows(
      stretch_internal_like(rule, stretch_internal_WINDOW, hard),
      ends, n, past, days, period, true, stretch_internal_once
    );
  } in stretch_internal_sums_cost(
    if repeats then once ++ [once[i] | i in 1..span - 1] else once endif,
    windows, span, min(span * card(days) div period, card(index_set_1of2(windows))),
    if turns > 0 then [turns * sum(once)] else [] endif, [], stretch_internal_CLOSED, [], under, over
  );

% In a repeating sequence, a window begins at each cell that is kept.
function var int: stretch_internal_soft_window_charge_skipping(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: skipped
) :: promise_total =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: under = rule[stretch_internal_HEADER + 1];
    int: over = rule[stretch_internal_HEADER + 2];
    array[int] of int: hard =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
    int: n = length(x);
    int: width = hard[1];
    array[int] of var bool: kept = [not cell | cell in stretch_internal_inside(x, skipped)];
    array[int] of var bool: reached = stretch_internal_reached(kept);
    array[int] of var int: once = stretch_internal_weights(
      x, [group diff skipped | group in groups], [hard[k] | k in 4..length(hard)]
    );
  } in
    if stretch_internal_REPEATING in ends then
      stretch_internal_sums_cost(
        stretch_internal_compacted_round(once, kept, n + width - 1),
        array2d(1..n, 1..4, [cell | i in 1..n, cell in [i, i + width - 1, hard[2], hard[3]]]),
        width, min(width, n), [], [], stretch_internal_CLOSED, reached, under, over
      )
    else
      stretch_internal_sums_cost(
        stretch_internal_compacted(once, kept),
        stretch_internal_windows(
          stretch_internal_like(rule, stretch_internal_WINDOW, hard), ends, n, past, {1}, 1, true
        ),
        width, min(width, n), [], reached,
        stretch_internal_unseen_weight(ends, [hard[k] | k in 4..length(hard)]), [], under, over
      )
    endif;

function array[int] of int: stretch_internal_soft_window_bounds_and_weights(
  array[int] of int: rule
) =
  let {
    array[int] of int: hard =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
  } in
    stretch_internal_bounds_and_weights(stretch_internal_like(rule, stretch_internal_WINDOW, hard));

function array[int] of int: stretch_internal_soft_window_under_and_over(array[int] of int: rule) =
  let {
    int: under = rule[stretch_internal_HEADER + 1];
    int: over = rule[stretch_internal_HEADER + 2];
  } in
    [under, over];

test stretch_internal_soft_window_fits(array[int] of int: rule) =
  rule[1 + stretch_internal_GROUPS] >= 1
  /\ rule[1 + stretch_internal_NUMBERS] >= 3;
