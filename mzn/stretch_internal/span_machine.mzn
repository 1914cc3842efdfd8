% Generated from stretch_mzn/templates/library/internal/span_machine.mzn.j2. Do not edit.
% Private: the machine of a rule that only counts the span of a stretch.

include "machines.mzn";

% `run` is the span so far, and stops at length(stop). A stretch that ends there weighs stop[run],
% and each cell past the last count weighs `beyond`. A stretch at an open start is `excused`, and
% ends free of charge.
function array[int] of int: stretch_internal_counting(
  set of int: group, array[int] of int: stop, int: beyond,
  set of int: ends, array[int] of int: samples, int: limit
) =
  let {
    int: cap = length(stop);
    % Where no cell weighs, the count of an excused stretch can begin at the top.
    int: first = if beyond = 0 then cap else min(1, cap) endif;
    % The excuse matters only while some stop[run] to come is not 0.
    set of int: excusable =
      if stretch_internal_OPEN_START in ends then
        first..max([first - 1] ++ [c | c in index_set(stop) where stop[c] != 0])
      else {} endif;
    int: excuses = if stretch_internal_OPEN_START in ends then 2 else 1 endif;
    bool: closes = stretch_internal_closes(ends);
  } in (
    if cap + 1 > limit then stretch_internal_NO_MACHINE else
      let {
        set of int: codes = {
          code | code in 0..(cap + 1) * excuses - 1 where let {
            int: run = code mod (cap + 1);
            int: excused = code div (cap + 1);
          } in excused = 0 \/ run in excusable
        };
        int: open = if stretch_internal_OPEN_START in ends then (cap + 1) * 1 else 0 endif;
      } in stretch_internal_machine_of(codes, limit, length(samples), [
        entry | code in [each | each in codes] ++ [open], entry in let {
          int: run = code mod (cap + 1);
          int: excused = code div (cap + 1);
          int: weight_of_end = if closes /\ run > 0 /\ excused = 0 then stop[run] else 0 endif;
        } in [
          part | symbol in index_set(samples), part in let {
            int: value = samples[symbol];
            int: next_run =
              if not (value in group) then 0
              elseif run = 0 /\ excused = 1 then first
              else min(cap, run + 1) endif;
            int: next_excused = if next_run in excusable then excused else 0 endif;
            int: weight =
              if value in group then if run = cap then beyond else 0 endif
              elseif run > 0 /\ excused = 0 then stop[run]
              else 0 endif;
          } in [next_run + (cap + 1) * next_excused, weight]
        ] ++ [weight_of_end]
      ])
    endif
  );
