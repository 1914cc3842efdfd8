% Generated from stretch_mzn/templates/library/internal/turn_on_off.mzn.j2. Do not edit.
% Private: the spans of a group and of its complement as the turn-on and turn-off inequalities of
% Rajan and Takriti, "Minimum up/down polytopes of the unit commitment problem with start-up costs"
% (2005). Prices that grow with the span become tiers.

include "indicators.mzn";
include "safeguards.mzn";
include "turn_on_off_rules.mzn";

% The cost of the rules, which have one group, or two that are each other's complement in x. The
% spans are posted, so call it at the root unless there are none.
function var int: stretch_internal_turn_on_off(
  array[int] of var int: x, array[int] of int: rules, array[int] of int: past
) :: promise_total =
  let {
    int: n = length(x);
    set of int: ends = stretch_internal_ends(rules);
    bool: repeats = stretch_internal_REPEATING in ends;
    set of int: held = stretch_internal_held(x);
    array[int] of set of int: modes = stretch_internal_modes(rules, held, stretch_internal_once);
    array[int] of var int: on = stretch_internal_indicators(x, modes[1]);
    constraint stretch_internal_keep_defined(on);
    array[2 - repeats..n] of var 0..1: turn_on;
    array[2 - repeats..n] of var 0..1: turn_off;
    % turn_on[i] - turn_off[i] = on[i] - on[i - 1]
    array[int] of int: signs = [1, -1, -1, 1];
    constraint forall(i in 2..n)(int_lin_eq(signs, [turn_on[i], turn_off[i], on[i], on[i - 1]], 0));
    constraint if repeats then turn_on[1] - turn_off[1] = on[1] - on[n] endif;
    % A call inside a sum would lose the name of the constraint.
    array[1..2] of var int: costs;
    constraint forall(mode in 1..2)(
      costs[mode] = stretch_internal_one_mode(
        on,
        mode = 2,
        array1d(if mode = 1 then turn_on else turn_off endif),
        array1d(if mode = 1 then turn_off else turn_on endif),
        stretch_internal_terms(rules, modes[mode], stretch_internal_once),
        [stretch_internal_trailing(past, modes[mode])] ++ [kind | kind in ends]
      )
    );
  } in sum(costs);

% The inequalities and the cost of one mode. `borders` is the span with which the past ends, and
% then the kinds of end.
function var int: stretch_internal_one_mode(
  array[int] of var int: on, bool: is_off, array[int] of var int: entries,
  array[int] of var int: exits, array[int] of int: terms, array[int] of int: borders
) :: promise_total =
  let {
    int: n = length(on);
    int: shortest = terms[stretch_internal_SHORTEST];
    int: longest = terms[stretch_internal_LONGEST];
    int: carried = borders[1];
    set of int: ends = {borders[k] | k in 2..length(borders)};
    bool: repeats = stretch_internal_REPEATING in ends;
    bool: closes = stretch_internal_closes(ends);
    % Cell i is in this mode exactly when base + sign * on[i] is 1.
    int: base = bool2int(is_off);
    int: sign = 1 - 2 * base;
    % Where stretches begin. At a seam, two turns let each window look back.
    int: shift = if repeats then n else 0 endif;
    array[int] of var int: begins =
      if repeats then entries ++ entries
      else [if carried > 0 then 0 else base + sign * on[1] endif] ++ entries endif;
    % The spans at which the price changes, and whether a stretch that long ends before each place.
    array[int] of int: by_span = [terms[k] | k in stretch_internal_PRICES + 1..length(terms)];
    array[int] of int: tiers = [shortest]
      ++ [span | span in shortest + 1..length(by_span) where by_span[span] != by_span[span - 1]];
    array[int] of int: prices = [by_span[min(length(by_span), span)] | span in tiers];
    set of int: after = if max(prices) = 0 then 1..0 else 1..n + closes endif;
    array[int, int] of var int: long = array2d(index_set(tiers), after, [
      if k > 1 then if tiers[k] > i - 1 + carried then 0 else let { var 0..1: v } in v endif
      elseif i = 1 then if carried > 0 then 1 - base - sign * on[1] else 0 endif
      elseif i > n then base + sign * on[n]
      else exits[i - 1] endif
      | k in index_set(tiers), i in after
    ]);
    int: first = 1 + bool2int(stretch_internal_OPEN_START in ends);
    bool: wide = max(shortest, longest) > 64;
    array[int] of var int: begun = if wide then stretch_internal_begun(begins) else [] endif;
    % A cell is inside if it is among the first `shortest` of a stretch, or later in a long one.
    constraint forall(i in 1..n)(
      sum(
        if wide then
          [begun[shift + i], -begun[min(shift + i, max(first, shift + i - shortest + 1) - 1)]]
        else [begins[j] | j in max(first, shift + i - shortest + 1)..shift + i] endif
      )
      + sum(
        k in 2..length(tiers),
        j in i + tiers[k - 1] - shortest + 1..min(n + closes, i + tiers[k] - shortest)
      )(long[k, j])
      + bool2int(carried > 0 /\ carried + i <= shortest)
      <= base + sign * on[i]
    );
    % Nothing is still owed at a closed end.
    constraint
      if closes then
        sum(
          if wide then
            [begun[n], -begun[min(n, max(first, n - shortest + 2) - 1)]]
          else [begins[j] | j in max(first, n - shortest + 2)..n] endif
        ) + bool2int(carried > 0 /\ carried + n < shortest) = 0
      endif;
    % The stretch of a cell that is inside began within the last `longest` cells.
    constraint
      if longest != stretch_internal_UNBOUNDED then
        forall(i in max(1, if repeats then 1 else longest - carried + 1 endif)..n)(
          base + sign * on[i] <= sum(
            if wide then
              [begun[shift + i], -begun[min(shift + i, max(1, shift + i - longest + 1) - 1)]]
            else [begins[j] | j in max(1, shift + i - longest + 1)..shift + i] endif
          )
        )
      endif;
    constraint forall(k in 2..length(tiers), i in after where tiers[k] <= i - 1 + carried)(
      long[k, i] <= long[k - 1, i]
      /\ long[k - 1, i] - long[k, i]
        <= sum(j in max(1, i - tiers[k] + 1)..i - tiers[k - 1])(begins[j])
    );
  } in sum(k in index_set(tiers), i in after)(
    (prices[k] - if k = 1 then 0 else prices[k - 1] endif) * long[k, i]
  );

% How many stretches have begun by each place from 0. A wide window is a difference of two.
function array[int] of var int: stretch_internal_begun(
  array[int] of var int: begins
) :: promise_total =
  let {
    array[0..length(begins)] of var 0..length(begins): begun;
    constraint begun[0] = 0;
    constraint forall(i in index_set(begins))(begun[i] = begun[i - 1] + begins[i]);
  } in begun;
