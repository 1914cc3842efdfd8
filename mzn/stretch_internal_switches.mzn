% Private: the spans of a group and of its complement as inequalities over the switches between
% them (Rajan and Takriti 2005), with prices that grow with the span as tiers.

include "stretch_internal_sides.mzn";

% The cost of the rules, which have one group, or two that are each other's complement in x. The
% spans are posted, so call it at the root unless there are none.
function var int: stretch_internal_switches(
  array[int] of var int: x, array[int] of int: rules, array[int] of int: past
) :: promise_total =
  let {
    int: n = length(x);
    set of int: ends = stretch_internal_ends(rules);
    bool: repeats = stretch_internal_REPEATING in ends;
    set of int: held = stretch_internal_held(x);
    array[int] of set of int: sides = stretch_internal_sides(rules, held, stretch_internal_once);
    array[int] of var int: on = stretch_internal_indicators(x, sides[1]);
    % MiniZinc 2.9 forgets what defines a variable that stands only in inequalities. A linear
    % solver's library has made constraints of the definitions by then.
    constraint if not stretch_internal_on_linear then forall(cell in on)(int_abs(cell, cell)) endif;
    array[2 - repeats..n] of var 0..1: rise;
    array[2 - repeats..n] of var 0..1: fall;
    array[int] of int: change = [1, -1, -1, 1];
    constraint forall(i in 2..n)(int_lin_eq(change, [rise[i], fall[i], on[i], on[i - 1]], 0));
    constraint if repeats then rise[1] - fall[1] = on[1] - on[n] endif;
  } in sum(side in 1..2)(
    stretch_internal_switched(
      on,
      3 - 2 * side,
      if side = 1 then array1d(rise) ++ array1d(fall) else array1d(fall) ++ array1d(rise) endif,
      stretch_internal_terms(rules, sides[side], stretch_internal_once),
      [stretch_internal_trailing(past, sides[side])] ++ [kind | kind in ends]
    )
  );

% One side, which holds where `on` is 1 (sign 1) or 0 (sign -1). `switches` are those into it and
% then those out of it. `frame` is the span with which the past ends, and then the kinds of end.
function var int: stretch_internal_switched(
  array[int] of var int: on, int: sign, array[int] of var int: switches,
  array[int] of int: terms, array[int] of int: frame
) :: promise_total =
  let {
    int: n = length(on);
    int: need = terms[1];
    int: room = terms[2];
    int: run = frame[1];
    set of int: ends = {frame[k] | k in 2..length(frame)};
    bool: repeats = stretch_internal_REPEATING in ends;
    bool: closes = stretch_internal_closes(ends);
    int: base = bool2int(sign < 0);
    int: inner = length(switches) div 2;
    % Where stretches begin. At a seam, two turns let each window look back.
    int: shift = if repeats then n else 0 endif;
    array[int] of var int: begins =
      if repeats then [switches[i] | turn in 1..2, i in 1..n]
      else [if run > 0 then 0 else base + sign * on[1] endif]
        ++ [switches[i] | i in 1..inner] endif;
    % The spans at which the price changes, and whether a stretch that long ends before each place.
    array[int] of int: tiers =
      [need] ++ [k - 2 | k in need + 3..length(terms) where terms[k] != terms[k - 1]];
    array[int] of int: prices = [terms[min(length(terms), span + 2)] | span in tiers];
    set of int: after = if max(prices) = 0 then 1..0 else 1..n + closes endif;
    array[int, int] of var int: long = array2d(index_set(tiers), after, [
      if k > 1 then if tiers[k] > i - 1 + run then 0 else let { var 0..1: v } in v endif
      elseif i = 1 then if run > 0 then 1 - base - sign * on[1] else 0 endif
      elseif i > n then base + sign * on[n]
      else switches[inner + i - 1] endif
      | k in index_set(tiers), i in after
    ]);
    int: first = 1 + bool2int(stretch_internal_OPEN_START in ends);
    bool: wide = max(need, room) > 64;
    array[int] of var int: begun = if wide then stretch_internal_begun(begins) else [] endif;
    % A cell is inside if it is among the first `need` of a stretch, or later in a long one.
    constraint forall(i in 1..n)(
      sum(
        if wide then
          [begun[shift + i], -begun[min(shift + i, max(first, shift + i - need + 1) - 1)]]
        else [begins[j] | j in max(first, shift + i - need + 1)..shift + i] endif
      )
      + sum(
        k in 2..length(tiers),
        j in i + tiers[k - 1] - need + 1..min(n + closes, i + tiers[k] - need)
      )(long[k, j])
      + bool2int(run > 0 /\ run + i <= need)
      <= base + sign * on[i]
    );
    % Nothing is still owed at a closed end.
    constraint
      if closes then
        sum(
          if wide then
            [begun[n], -begun[min(n, max(first, n - need + 2) - 1)]]
          else [begins[j] | j in max(first, n - need + 2)..n] endif
        ) + bool2int(run > 0 /\ run + n < need) = 0
      endif;
    constraint
      if room >= 0 then
        forall(i in max(1, if repeats then 1 else room - run + 1 endif)..n)(
          base + sign * on[i] <= sum(
            if wide then
              [begun[shift + i], -begun[min(shift + i, max(1, shift + i - room + 1) - 1)]]
            else [begins[j] | j in max(1, shift + i - room + 1)..shift + i] endif
          )
        )
      endif;
    constraint forall(k in 2..length(tiers), i in after where tiers[k] <= i - 1 + run)(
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
