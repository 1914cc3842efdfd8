% Generated from stretch_mzn/templates/library/kinds/occurrences.mzn.j2. Do not edit.
% Private: a view with one Boolean for each cell, which tells whether a sequence of groups ends there.

include "pattern_matching.mzn";
include "rule_set_checks.mzn";
include "safeguards.mzn";

function array[int] of int: stretch_internal_occurrences(
  array[int] of set of int: groups, array[int] of int: rules
) =
  if
    stretch_internal_is_pattern("stretch_occurrences", length(groups))
    /\ stretch_internal_can_view("stretch_occurrences", "[DAY, NIGHT]", array1d(rules))
  then
    stretch_internal_wrap(stretch_internal_OCCURRENCES, groups, [], array1d(rules))
  else [] endif;

function array[int] of int: stretch_internal_occurrences_past(
  array[int] of int: rule, int: n, array[int] of int: past
) =
  stretch_internal_occurrences_known(past, rule, {}, []);

function array[int] of int: stretch_internal_occurrences_known(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: width = length(groups);
    array[int, int] of bool: fits = stretch_internal_pattern_truths(x, groups, ends, past);
  } in [bool2int(forall(j in 1..width)(fits[j, last - width + j])) | last in 1..length(x)];

% A group that has most of the values is read off the literals of its complement, as in a total.
function array[int] of var int: stretch_internal_occurrences_seen(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) :: promise_total =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: width = length(groups);
    set of int: held = stretch_internal_held(x);
    set of int: own =
      {j | j in 1..width where stretch_internal_smaller_half(held, groups[j]) subset groups[j]};
    set of int: others = (1..width) diff own;
    set of int: values = held union {value | value in past};
    array[int, int] of var bool: fits = stretch_internal_pattern_literals(
      x, [if j in own then groups[j] else values diff groups[j] endif | j in 1..width], ends, past
    );
    int: earliest = if stretch_internal_REPEATING in ends then 1 else width - length(past) endif;
  } in [
    if last < earliest then 0
    else stretch_internal_matched(
      [bool2int(fits[j, last - width + j]) | j in own],
      [bool2int(fits[j, last - width + j]) | j in others]
    ) endif
    | last in 1..length(x)
  ];

% Whether all of `ones` are 1 and all of `zeros` are 0.
function var int: stretch_internal_matched(
  array[int] of var int: ones, array[int] of var int: zeros
) :: promise_total =
  let {
    var 0..1: found;
    constraint stretch_internal_keep_defined(ones ++ zeros);
    constraint forall(bit in ones)(int_le(found, bit));
    constraint forall(bit in zeros)(int_lin_le([1, 1], [found, bit], 1));
    constraint int_lin_le(
      [-1] ++ [1 | bit in ones] ++ [-1 | bit in zeros], [found] ++ ones ++ zeros, length(ones) - 1
    );
  } in found;

function array[int] of int: stretch_internal_occurrences_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  let {
    array[int] of int: earlier = stretch_internal_occurrences_past(rule, n, past);
  } in stretch_internal_rewrap(rule, stretch_internal_simplified(
    stretch_internal_inner(rule), stretch_internal_ends_after(ends, earlier), n, earlier
  ));

% `search` is the state of the machine that finds the sequence, whose weight the inner one reads.
function array[int] of int: stretch_internal_occurrences_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  let {
    array[int] of set of int: groups = stretch_internal_groups_from(rule, 1);
    int: S = length(samples);
    array[int, int] of int: finder =
      stretch_internal_by_state(stretch_internal_matcher(groups, 1, samples, limit), S);
    int: searches = card(index_set_1of2(finder)) - 1;
  } in
    if searches < 0 then stretch_internal_NO_MACHINE else
      let {
        int: FALSE = 1;
        int: TRUE = 2;
        int: WEIGHT = length([0, 1]) + 1;
        int: END = 2 * WEIGHT;
        array[int, int] of int: inner = stretch_internal_by_state(
          stretch_internal_machine(stretch_internal_inner(rule), ends, [0, 1], limit), WEIGHT - 1
        );
        % The last row is that of an open start, where a wrapper may have to wait.
        int: opening = card(index_set_1of2(inner)) - 1;
        int: states = if stretch_internal_OPEN_START in ends then opening + 1 else opening endif;
      } in
        if opening < 0 then stretch_internal_NO_MACHINE else
          if states * searches > limit then stretch_internal_NO_MACHINE else
            let {
              set of int: codes = 0..states * searches - 1;
              int: open = if stretch_internal_OPEN_START in ends then opening else 0 endif;
            } in stretch_internal_machine_of(codes, limit, length(samples), [
              entry | code in [each | each in codes] ++ [open], entry in let {
                int: state = code mod states;
                int: search = code div states;
                int: weight_of_end = inner[state, END];
              } in [
                part | symbol in index_set(samples), part in let {
                  int: value = samples[symbol];
                  int: told = if finder[search, S + 1 + symbol] = 1 then TRUE else FALSE endif;
                  int: next_state = inner[state, told];
                  int: next_search = finder[search, symbol];
                  int: weight = inner[state, WEIGHT + told];
                } in [next_state + states * next_search, weight]
              ] ++ [weight_of_end]
            ])
          endif
        endif
    endif;

test stretch_internal_occurrences_can_bind(array[int] of int: rule, set of int: held) =
  true;

function int: stretch_internal_occurrences_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    % Most rows have no past, and this runs for each row.
    array[int] of int: earlier =
      if length(past) = 0 then [] else stretch_internal_occurrences_past(rule, length(x), past) endif;
  } in stretch_internal_measure(
    stretch_internal_occurrences_known(x, rule, ends, past), stretch_internal_inner(rule),
    stretch_internal_ends_after(ends, earlier), earlier, {1}, 1
  );

predicate stretch_internal_occurrences_holds(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    % Most rows have no past, and this runs for each row.
    array[int] of int: earlier =
      if length(past) = 0 then [] else stretch_internal_occurrences_past(rule, length(x), past) endif;
  } in stretch_internal_holds(
    stretch_internal_occurrences_seen(x, rule, ends, past), stretch_internal_inner(rule),
    stretch_internal_ends_after(ends, earlier), earlier, {1}, 1
  );

function var int: stretch_internal_occurrences_charge(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) :: promise_total =
  let {
    % Most rows have no past, and this runs for each row.
    array[int] of int: earlier =
      if length(past) = 0 then [] else stretch_internal_occurrences_past(rule, length(x), past) endif;
  } in stretch_internal_charge(
    stretch_internal_occurrences_seen(x, rule, ends, past), stretch_internal_inner(rule),
    stretch_internal_ends_after(ends, earlier), earlier, {1}, 1
  );


test stretch_internal_occurrences_fits(array[int] of int: rule) =
  rule[1 + stretch_internal_GROUPS] >= 1
  /\ stretch_internal_own_numbers(rule) = 0;

function int: stretch_internal_occurrences_reach(array[int] of int: rule) =
  stretch_internal_reach(stretch_internal_inner(rule));

test stretch_internal_occurrences_is_local(array[int] of int: rule) =
  false;

function array[int] of int: stretch_internal_occurrences_softened(
  array[int] of int: rule, int: under, int: over
) =
  stretch_internal_rewrap(
    rule, stretch_internal_softened(stretch_internal_inner(rule), under, over)
  );
