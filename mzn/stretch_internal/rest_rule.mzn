% Generated from stretch_mzn/templates/library/kinds/rest.mzn.j2. Do not edit.
% Private: rest that is owed after a long stretch.

include "literals.mzn";
include "machines.mzn";
include "sliding_conjunction.mzn";
include "stretches.mzn";

function array[int] of int: stretch_internal_rest(
  string: shown, set of int: group, int: from_span, set of int: rest_group, int: k
) =
  if
    assert(
      from_span >= 0, "stretch_rest: from_span = \(from_span) for " ++ shown ++ " is negative"
    )
    /\ assert(k >= 0, "stretch_rest: k = \(k) for " ++ shown ++ " is negative")
  then
    stretch_internal_rule(stretch_internal_REST, [group, rest_group], [max(1, from_span), k])
  else [] endif;

function array[int] of int: stretch_internal_rest_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  let {
    int: from_span = rule[stretch_internal_HEADER + 1];
    int: k = rule[stretch_internal_HEADER + 2];
    int: horizon = stretch_internal_horizon(n, length(past));
  } in
    if from_span >= horizon \/ k = 0 then []
    elseif k <= horizon then rule
    else stretch_internal_rule(
      stretch_internal_REST, stretch_internal_groups_from(rule, 1), [from_span, horizon]
    ) endif;

function array[int] of int: stretch_internal_rest_softened(
  array[int] of int: rule, int: under, int: over
) =
  let {
    int: from_span = rule[stretch_internal_HEADER + 1];
    int: k = rule[stretch_internal_HEADER + 2];
  } in
    stretch_internal_like(rule, stretch_internal_SOFT_REST, [under, from_span, k]);

test stretch_internal_rest_can_bind(array[int] of int: rule, set of int: held) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
  } in
    group intersect held != {};

function int: stretch_internal_rest_reach(array[int] of int: rule) =
  let {
    int: from_span = rule[stretch_internal_HEADER + 1];
    int: k = rule[stretch_internal_HEADER + 2];
  } in
    from_span + k;

% `run` is the span so far, up to `from_span`, and `owed` the cells of rest that are still owed.
function array[int] of int: stretch_internal_resting(
  array[int] of int: rule, int: price, array[int] of int: samples, int: limit
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    set of int: rest_group = stretch_internal_group(rule, 2);
    int: from_span = rule[stretch_internal_HEADER + 1];
    int: k = rule[stretch_internal_HEADER + 2];
  } in
    if (from_span + 1) * k > limit then stretch_internal_NO_MACHINE else
      let {
        set of int: codes = 0..(from_span + 1) * k - 1;
      } in stretch_internal_machine_of(codes, limit, length(samples), [
        entry | code in [each | each in codes] ++ [0], entry in let {
          int: run = code mod (from_span + 1);
          int: owed = code div (from_span + 1);
          int: weight_of_end = 0;
        } in [
          part | symbol in index_set(samples), part in let {
            int: value = samples[symbol];
            int: due = if run = from_span /\ not (value in group) then k else owed endif;
            int: next_run = if value in group then min(from_span, run + 1) else 0 endif;
            int: next_owed = max(0, due - 1);
            int: weight = if due > 0 /\ not (value in rest_group) then price else 0 endif;
          } in [next_run + (from_span + 1) * next_owed, weight]
        ] ++ [weight_of_end]
      ])
    endif;

function array[int] of int: stretch_internal_rest_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  stretch_internal_resting(rule, 1, samples, limit);

function int: stretch_internal_rest_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    set of int: rest_group = stretch_internal_group(rule, 2);
    int: from_span = rule[stretch_internal_HEADER + 1];
    int: k = rule[stretch_internal_HEADER + 2];
    int: back = from_span + k;
    array[int, int] of int: stretches =
      stretch_internal_stretches(stretch_internal_truths(x, group, ends, past, back), back);
    set of int: owed = array_union([
      last + 1..last + k
      | r in index_set_1of2(stretches), last in [stretches[r, stretch_internal_LAST]]
      where last - stretches[r, stretch_internal_FIRST] + 1 >= from_span
    ]);
  } in sum(i in owed intersect index_set(x))(not (x[i] in rest_group));

% Whether no stretch has earned a rest at each cell.
function array[int] of var bool: stretch_internal_owes_nothing(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) :: promise_total =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    int: from_span = rule[stretch_internal_HEADER + 1];
    int: k = rule[stretch_internal_HEADER + 2];
    int: back = from_span + k - 1;
    array[int] of var bool: inside = stretch_internal_literals(x, group, ends, past, back);
    array[int] of var bool: long = stretch_internal_all_in_window(inside, from_span);
  } in stretch_internal_all_in_window(
    [inside[after] \/ not long[after - from_span] | after in from_span + 1..back + length(x)], k
  );

predicate stretch_internal_rest_holds(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    set of int: rest_group = stretch_internal_group(rule, 2);
    int: from_span = rule[stretch_internal_HEADER + 1];
    int: k = rule[stretch_internal_HEADER + 2];
    array[int] of var bool: resting = stretch_internal_inside(x, rest_group);
  } in
    if k <= 24 then
      let {
        int: back = from_span + k - 1;
        array[int] of var bool: inside = stretch_internal_literals(x, group, ends, past, back);
        array[int] of var bool: long = stretch_internal_all_in_window(inside, from_span);
      } in forall(i in index_set(x), after in back + i - k + 1..back + i)(
        clause([inside[after], resting[i]], [long[after - from_span]])
      )
    else
      let {
        array[int] of var bool: owes_nothing = stretch_internal_owes_nothing(x, rule, ends, past);
      } in forall(i in index_set(x))(clause([owes_nothing[i], resting[i]], []))
    endif;

test stretch_internal_rest_fits(array[int] of int: rule) =
  rule[1 + stretch_internal_GROUPS] = 2
  /\ rule[1 + stretch_internal_NUMBERS] = 2;
