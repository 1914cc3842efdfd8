% Generated from stretch_mzn/templates/library/internal/product_forecast.mzn.j2. Do not edit.
% Private: tells from some machines alone whether their product is worth building.

include "dispatch.mzn";

% For each symbol, the numbers of states to which it can lead each machine. Calendars of one period
% keep step, so only the first of them counts its phases.
function array[int, int] of int: stretch_internal_choices(
  array[int] of int: rules, array[int, int] of int: rows, array[int] of int: idle,
  array[int] of set of int: busy
) =
  let {
    array[int] of int: phases = [
      stretch_internal_phases(stretch_internal_rule_at(rules, place))
      | place in stretch_internal_proper(rules)
    ];
    array[int] of int: shared = [
      if arg_max([other = phases[r] | other in phases]) = r then 1 else phases[r] endif
      | r in index_set(phases)
    ];
  } in array2d(1..length(busy) - 1, index_set(phases), [
    if r in busy[s + 1] then
      (card({rows[j, s] | j in idle[r]..idle[r + 1] - 1}) - 1) div shared[r] + 1
    else 1 endif
    | s in 1..length(busy) - 1, r in index_set(phases)
  ]);

% The product of a symbol's choices bounds the states that it leads to. But machines mostly follow
% the same few cells, so where there are many, the product of the largest few is nearer the truth.
test stretch_internal_is_promising(
  array[int, int] of int: choices, int: limit, bool: must_be_sure
) =
  let {
    int: machines = card(index_set_2of2(choices));
    int: bound = stretch_internal_forecast(choices, machines);
    int: usual = max(limit, 2000);
  } in
    % A few machines are quick to explore, so they get the benefit of a doubt.
    if must_be_sure then bound <= if machines <= 6 then 2 * limit else limit endif
    else
      bound <= 10 * usual
      \/ stretch_internal_forecast(choices, min(machines, 3)) <= 2 * usual
    endif;

function int: stretch_internal_forecast(array[int, int] of int: choices, int: factors) =
  let {
    int: R = card(index_set_2of2(choices));
    % Any larger figure says the same, and the sum must fit 30 bits.
    int: vast = max(stretch_internal_SMALL) div card(index_set_1of2(choices));
  } in sum(s in index_set_1of2(choices), rising = sort([choices[s, r] | r in 1..R]))(
    min(vast, product(r in R - factors + 1..R)(rising[r]))
  );

% The product of the sizes is taken only where it matters, and cannot overflow.
test stretch_internal_code_is_long(array[int] of int: sizes) =
  let {
    int: SAFE_BITS = 62;
    int: bits = sum(size in sizes)(stretch_internal_bits(size));
  } in
    if bits <= 42 then false
    elseif bits > SAFE_BITS then true
    else product(sizes) > pow(2, 42) endif;
