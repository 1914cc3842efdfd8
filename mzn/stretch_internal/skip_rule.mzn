% Generated from stretch_mzn/templates/library/kinds/skip.mzn.j2. Do not edit.
% Private: a rule that does not see some values.

include "rule_set_checks.mzn";

function array[int] of int: stretch_internal_skip(
  string: shown, set of int: group, array[int] of int: rules
) =
  if
    stretch_internal_can_wrap("stretch_skip", array1d(rules))
    /\ assert(
      stretch_internal_places_holding(array1d(rules), {stretch_internal_ON}) = {},
      "stretch_skip: the rules that skip " ++ shown ++ " hold a stretch_on or stretch_at, but once cells are "
        ++ "skipped the others have no fixed day; join that rule outside, with ++"
    )
    /\ assert(
      stretch_internal_places_holding(array1d(rules), stretch_internal_OF_THE_WHOLE) = {},
      "stretch_skip: the rules that skip " ++ shown ++ " hold a total or a view, which it cannot "
        ++ "take; join that rule outside, with ++, and leave " ++ shown ++ " out of its group"
    )
  then
    stretch_internal_skipping(group, array1d(rules))
  else [] endif;

% A rule that skips values already skips these as well, which lets it keep its own fast form.
function array[int] of int: stretch_internal_skipping(set of int: group, array[int] of int: rules) =
  [
    cell | place in stretch_internal_places(rules),
      cell in
        if rules[place + stretch_internal_KIND] = stretch_internal_SKIP then
          let {
            array[int] of int: rule = stretch_internal_rule_at(rules, place);
          } in stretch_internal_skipping(
            group union stretch_internal_group(rule, 1), stretch_internal_inner(rule)
          )
        else
          stretch_internal_wrap(
            stretch_internal_SKIP, [group], [], stretch_internal_rule_at(rules, place)
          )
        endif
  ];

function array[int] of int: stretch_internal_without(array[int] of int: values, set of int: group) =
  [value | value in values where not (value in group)];

function array[int] of int: stretch_internal_skip_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  let {
    set of int: skipped = stretch_internal_group(rule, 1);
  } in
    stretch_internal_skipping(skipped, stretch_internal_simplified(
      stretch_internal_inner(rule), ends, n, stretch_internal_without(past, skipped)
    ));

test stretch_internal_skip_can_bind(array[int] of int: rule, set of int: held) =
  let {
    set of int: skipped = stretch_internal_group(rule, 1);
  } in
    stretch_internal_can_bind(stretch_internal_inner(rule), held diff skipped);

% A skipped value leaves the inner machine as it is.
function array[int] of int: stretch_internal_skip_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  let {
    set of int: skipped = stretch_internal_group(rule, 1);
    int: WEIGHT = length(samples) + 1;
    int: END = 2 * WEIGHT;
    array[int, int] of int: inner = stretch_internal_by_state(
      stretch_internal_machine(stretch_internal_inner(rule), ends, samples, limit), WEIGHT - 1
    );
    % The last row is that of an open start, where a wrapper may have to wait.
    int: opening = card(index_set_1of2(inner)) - 1;
    int: states = if stretch_internal_OPEN_START in ends then opening + 1 else opening endif;
  } in
    if opening < 0 then stretch_internal_NO_MACHINE else
      if states > limit then stretch_internal_NO_MACHINE else
        let {
          set of int: codes = 0..states - 1;
          int: open = if stretch_internal_OPEN_START in ends then opening else 0 endif;
        } in stretch_internal_machine_of(codes, limit, length(samples), [
          entry | code in [each | each in codes] ++ [open], entry in let {
            int: state = code;
            int: weight_of_end = inner[state, END];
          } in [
            part | symbol in index_set(samples), part in let {
              int: value = samples[symbol];
              int: next_state = if value in skipped then state else inner[state, symbol] endif;
              int: weight = if value in skipped then 0 else inner[state, WEIGHT + symbol] endif;
            } in [next_state, weight]
          ] ++ [weight_of_end]
        ])
      endif
    endif;

function int: stretch_internal_skip_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    set of int: skipped = stretch_internal_group(rule, 1);
    array[int] of int: kept = stretch_internal_without(x, skipped);
  } in
    if length(kept) = 0 /\ not stretch_internal_closes(ends) then 0
    else stretch_internal_measure(
      kept, stretch_internal_inner(rule), ends, stretch_internal_without(past, skipped), {1}, 1
    ) endif;

predicate stretch_internal_skip_holds(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    set of int: skipped = stretch_internal_group(rule, 1);
  } in
    if stretch_internal_kind(stretch_internal_inner(rule)) in stretch_internal_SLIDING then
      stretch_internal_holds_skipping(
        x, stretch_internal_inner(rule), ends, stretch_internal_without(past, skipped), skipped
      )
    else stretch_internal_weight_by_machine(x, rule, ends, past) = 0 endif;

function var int: stretch_internal_skip_charge(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) :: promise_total =
  let {
    set of int: skipped = stretch_internal_group(rule, 1);
  } in
    if stretch_internal_kind(stretch_internal_inner(rule)) in stretch_internal_SLIDING then
      stretch_internal_charge_skipping(
        x, stretch_internal_inner(rule), ends, stretch_internal_without(past, skipped), skipped
      )
    else stretch_internal_weight_by_machine(x, rule, ends, past) endif;

test stretch_internal_skip_fits(array[int] of int: rule) =
  rule[1 + stretch_internal_GROUPS] = 1
  /\ stretch_internal_own_numbers(rule) = 0;

function int: stretch_internal_skip_reach(array[int] of int: rule) =
  stretch_internal_reach(stretch_internal_inner(rule));

test stretch_internal_skip_is_local(array[int] of int: rule) =
  false;

function array[int] of int: stretch_internal_skip_softened(
  array[int] of int: rule, int: under, int: over
) =
  stretch_internal_rewrap(
    rule, stretch_internal_softened(stretch_internal_inner(rule), under, over)
  );
