% Generated from stretch_mzn/templates/library/kinds/total.mzn.j2. Do not edit.
% Private: bounds on the sum of the weights of all cells.

include "fzn_among.mzn";
include "indicators.mzn";
include "machines.mzn";
include "price_tokens.mzn";
include "range_checks.mzn";
include "safeguards.mzn";
include "weights.mzn";

function array[int] of int: stretch_internal_total(
  string: shown, set of int: group, set of int: counts
) =
  stretch_internal_total(shown, "counts", [group], [1], counts);

function array[int] of int: stretch_internal_total(
  string: shown, string: noun, array[int] of set of int: groups, array[int] of int: weights,
  set of int: sums
) =
  if stretch_internal_is_interval("stretch_total", noun, shown, sums, "min..max") then
    stretch_internal_rule(
      stretch_internal_TOTAL, groups, stretch_internal_limits(sums) ++ [0] ++ weights
    )
  else [] endif;

test stretch_internal_total_fits(array[int] of int: rule) =
  rule[1 + stretch_internal_GROUPS] >= 1
  /\ rule[1 + stretch_internal_NUMBERS] >= 3
  /\ rule[1 + stretch_internal_NUMBERS] = 3 + rule[1 + stretch_internal_GROUPS];

function array[int] of int: stretch_internal_total_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  let {
    int: least = rule[stretch_internal_HEADER + 1];
    int: most = rule[stretch_internal_HEADER + 2];
    array[int] of int: weights =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
    bool: binds = most != stretch_internal_UNBOUNDED /\ most < n * max(weights);
  } in
    if least = 0 /\ not binds then []
    else stretch_internal_like(
      rule, stretch_internal_TOTAL,
      [least, if binds then most else stretch_internal_UNBOUNDED endif, length(past)] ++ weights
    ) endif;

function array[int] of int: stretch_internal_total_softened(
  array[int] of int: rule, int: under, int: over
) =
  let {
    int: least = rule[stretch_internal_HEADER + 1];
    int: most = rule[stretch_internal_HEADER + 2];
    array[int] of int: weights =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
  } in
    stretch_internal_like(rule, stretch_internal_SOFT_TOTAL, [under, over, least, most, 0] ++ weights);

test stretch_internal_total_is_linear(array[int] of int: rule) =
  true;

% `so_far` is the sum in units, up to the larger bound, and `passed` counts the cells of the past.
function array[int] of int: stretch_internal_summing(
  array[int] of int: rule, int: under, int: over, array[int] of int: samples, int: limit
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: least = rule[stretch_internal_HEADER + 1];
    int: most = rule[stretch_internal_HEADER + 2];
    int: before = rule[stretch_internal_HEADER + 3];
    array[int] of int: weights =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
    array[int] of int: weight_of = stretch_internal_known_weights(samples, groups, weights);
    int: top = max(least, most);
    int: unit = stretch_internal_unit(weights);
    int: full = (top + unit - 1) div unit;
  } in
    if (before + 1) * (full + 1) > limit then stretch_internal_NO_MACHINE else
      let {
        set of int: codes = {
          code | code in 0..(before + 1) * (full + 1) - 1 where let {
            int: passed = code mod (before + 1);
            int: so_far = code div (before + 1);
          } in passed = before \/ so_far = 0
        };
      } in stretch_internal_machine_of(codes, limit, length(samples), [
        entry | code in [each | each in codes] ++ [0], entry in let {
          int: passed = code mod (before + 1);
          int: so_far = code div (before + 1);
          int: weight_of_end = under * max(0, least - so_far * unit);
        } in [
          part | symbol in index_set(samples), part in let {
            int: value = samples[symbol];
            int: raised = if passed < before then 0 else min(top, so_far * unit) + weight_of[symbol] endif;
            int: next_passed = min(before, passed + 1);
            int: next_so_far = if raised >= top then full else raised div unit endif;
            int: weight = stretch_internal_price_of(raised, 0, most, under, over);
          } in [next_passed + (before + 1) * next_so_far, weight]
        ] ++ [weight_of_end]
      ])
    endif;

function array[int] of int: stretch_internal_total_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  stretch_internal_summing(rule, 1, 1, samples, limit);

function int: stretch_internal_known_total_cost(
  array[int] of int: x, array[int] of int: rule, int: under, int: over
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: least = rule[stretch_internal_HEADER + 1];
    int: most = rule[stretch_internal_HEADER + 2];
    array[int] of int: weights =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
  } in
    stretch_internal_price_of(
      sum(stretch_internal_known_weights(x, groups, weights)), least, most, under, over
    );

function int: stretch_internal_total_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  stretch_internal_known_total_cost(x, rule, 1, 1);

% A group that has most of the values is counted by the cells outside it.
function var int: stretch_internal_how_many(
  array[int] of var int: x, set of int: group
) :: promise_total =
  let {
    set of int: held = stretch_internal_held(x);
    set of int: half = stretch_internal_smaller_half(held, group);
    var int: in_half = stretch_internal_cells_in(x, held, half);
  } in
    if half = held intersect group then in_half
    else let { constraint stretch_internal_keep_defined([in_half]) } in length(x) - in_half endif;

% A solver that propagates global constraints can count with no 0/1 variable for each cell. A cell of
% two values has nothing to gain, and one of very many may have a group that no solver can list.
test stretch_internal_counts_directly(set of int: held) =
  card(held) in 3..64
  /\ stretch_internal_hard_way in {stretch_internal_AUTOMATON, stretch_internal_ADAPTIVE};

% Only Gecode gets `among`, since its decomposition has a reified `in`.
function var int: stretch_internal_cells_in(
  array[int] of var int: x, set of int: held, set of int: group
) :: promise_total =
  if group = {} \/ not stretch_internal_counts_directly(held) then
    sum(stretch_internal_ones(x, group))
  elseif card(group) = 1 then
    let { var 0..length(x): cells; constraint count_eq(x, min(group), cells) } in cells
  elseif stretch_internal_solver_is_gecode then
    let { var 0..length(x): cells; constraint fzn_among(cells, x, group) } in cells
  elseif held subset 0..64 then
    let {
      set of int: Value = min(1, min(held))..max(held);
      array[Value] of int: is_in = array1d(Value, [bool2int(value in group) | value in Value]);
    } in sum(cell in x)(is_in[cell])
  else sum(stretch_internal_ones(x, group)) endif;

test stretch_internal_holds_total(int: largest) =
  stretch_internal_fits_solver("stretch_total", "its sum can reach", largest);

% One sum of counts, with no variable for the weight of a cell.
function var int: stretch_internal_sum_of(
  array[int] of var int: x, array[int] of int: rule
) :: promise_total =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: least = rule[stretch_internal_HEADER + 1];
    array[int] of int: weights =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
    var int: total =
      if stretch_internal_holds_total(max(least, length(x) * max(weights))) then
        sum(g in index_set(groups))(weights[g] * stretch_internal_how_many(x, groups[g]))
      else 0 endif;
    % Gecode adds up the weights of 0/1 variables as if a cell could lie in all its groups at once.
    constraint
      if
        stretch_internal_solver_is_gecode /\ length(groups) > 1
        /\ not stretch_internal_counts_directly(stretch_internal_held(x))
      then stretch_internal_holds_total(ub(total)) endif;
  } in total;

% With <=, a bound on a lone count would become a domain, and lose the name of the constraint.
% `int_le` keeps it, but needs a variable for the sum, which the solver must be able to hold.
predicate stretch_internal_total_holds(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    int: least = rule[stretch_internal_HEADER + 1];
    int: most = rule[stretch_internal_HEADER + 2];
    array[int] of int: weights =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
  } in
    if
      stretch_internal_counts_directly(stretch_internal_held(x))
      /\ length(x) * sum(weights) <= stretch_internal_LARGEST_FOR_CHUFFED
    then
      let {
        var int: total = stretch_internal_sum_of(x, rule);
      } in
        if least > 0 then int_le(least, total) endif
        /\ if most != stretch_internal_UNBOUNDED then int_le(total, most) endif
    elseif most = stretch_internal_UNBOUNDED then stretch_internal_sum_of(x, rule) >= least
    elseif least = 0 then stretch_internal_sum_of(x, rule) <= most
    else stretch_internal_sum_in(x, rule, least..most) endif;

% Two bounds make one equation. With `in`, it would not carry the name of the constraint.
predicate stretch_internal_sum_in(
  array[int] of var int: x, array[int] of int: rule, set of int: sums
) =
  let { var sums: total } in total = stretch_internal_sum_of(x, rule);

predicate stretch_internal_sum_in_reif(
  array[int] of var int: x, array[int] of int: rule, set of int: sums, var bool: b
) =
  let {
    var int: total = stretch_internal_sum_of(x, rule);
  } in b <-> total >= min(sums) /\ total <= max(sums);

function array[int] of int: stretch_internal_total_bounds_and_weights(array[int] of int: rule) =
  let {
    int: least = rule[stretch_internal_HEADER + 1];
    int: most = rule[stretch_internal_HEADER + 2];
    array[int] of int: weights =
      [rule[stretch_internal_HEADER + k] | k in 4..rule[1 + stretch_internal_NUMBERS]];
  } in
    [least, most] ++ weights;

function int: stretch_internal_total_reach(array[int] of int: rule) =
  1;

test stretch_internal_total_is_local(array[int] of int: rule) =
  false;
