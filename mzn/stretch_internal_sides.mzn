% Private: which rules suit the inequalities of stretch_internal_switches, and what they ask of a
% group and of its complement. The terms of such a side are its minimum, its maximum (-1 for none)
% and then its prices by span.

include "stretch_internal_cache.mzn";
include "stretch_internal_kinds.mzn";
include "stretch_internal_steps.mzn";
include "stretch_internal_symbols.mzn";

% Spans of groups that are equal or share no value. With two values there may also be prices that
% grow with the span, as restart costs do.
test stretch_internal_suit_switches(array[int] of int: rules, set of int: held) =
  let {
    array[int] of set of int: groups = stretch_internal_first_groups(rules);
    set of int: priced = stretch_internal_places_of(rules, {stretch_internal_PRICE});
  } in
    forall(place in stretch_internal_proper(rules) diff priced)(
      stretch_internal_is_range(stretch_internal_rule_at(rules, place))
    )
    /\ forall(j, k in index_set(groups) where j < k)(
      groups[j] = groups[k] \/ groups[j] intersect groups[k] = {}
    )
    /\ (priced = {} \/ (
      stretch_internal_ends(rules) subset {stretch_internal_HISTORY, stretch_internal_OPEN_END}
      /\ card(stretch_internal_used(stretch_internal_classes(rules), held)) <= 2
      /\ forall(
        place in priced, prices = stretch_internal_numbers(stretch_internal_rule_at(rules, place))
      )(prices = sort(prices))
    ))
    % Rules that contradict each other need an automaton to judge a stretch of the past.
    /\ forall(
      group in groups, terms = stretch_internal_terms(rules, group)
    )(terms[1] <= terms[2] \/ terms[2] < 0);

% A step for each group, or one for two that are each other's complement.
function array[int] of int: stretch_internal_by_switches(
  array[int] of int: rules, set of int: held
) =
  let {
    array[int] of int: places = [place | place in stretch_internal_proper(rules)];
    array[int] of set of int: groups = stretch_internal_first_groups(rules);
    set of int: firsts = {arg_max([other = group | other in groups]) | group in groups};
  } in
    if card(firsts) = 2 /\ held subset array_union(groups) then
      stretch_internal_step(stretch_internal_BY_SWITCHES, rules)
    else [
      cell | first in firsts, cell in stretch_internal_step(
        stretch_internal_BY_SWITCHES,
        stretch_internal_some(
          rules, {places[k] | k in index_set(places) where groups[k] = groups[first]}
        )
      )
    ] endif;

% The two sides; `on` tells the first. A side without rules is the complement of the other.
function array[int] of set of int: stretch_internal_sides(
  array[int] of int: rules, set of int: held, var bool: once
) :: cache_result =
  let {
    array[int] of set of int: groups = stretch_internal_first_groups(rules);
    set of int: other =
      if forall(group in groups)(group = groups[1]) then
        stretch_internal_ALL diff groups[1]
      else array_union(groups) diff groups[1] endif;
    array[int] of set of int: result =
      if stretch_internal_side(held, other) = other intersect held then [other, groups[1]]
      else [groups[1], other] endif;
  } in assert(is_fixed(once), "", result);

function array[int] of set of int: stretch_internal_first_groups(array[int] of int: rules) =
  [
    stretch_internal_group(stretch_internal_rule_at(rules, place), 1)
    | place in stretch_internal_proper(rules)
  ];

function array[int] of int: stretch_internal_terms(
  array[int] of int: rules, set of int: group, var bool: once
) :: cache_result =
  let {
    array[int] of int: result = stretch_internal_terms(rules, group);
  } in assert(is_fixed(once), "", result);

function array[int] of int: stretch_internal_terms(array[int] of int: rules, set of int: group) =
  let {
    set of int: own = {
      place | place in stretch_internal_proper(rules)
      where stretch_internal_group(stretch_internal_rule_at(rules, place), 1) = group
    };
    set of int: priced = own intersect stretch_internal_places_of(rules, {stretch_internal_PRICE});
    array[int] of int: maxima = [
      stretch_internal_cap(rule)
      | place in own diff priced, rule = stretch_internal_rule_at(rules, place)
      where stretch_internal_is_bounded(rule)
    ];
    array[int] of int: minima =
      [stretch_internal_need(stretch_internal_rule_at(rules, place)) | place in own diff priced];
  } in [max([1] ++ minima), if length(maxima) = 0 then -1 else min(maxima) endif] ++ [
    sum(place in priced)(rules[place + 4 + min(span, rules[place + 2])])
    | span in 1..max([1] ++ [rules[place + 2] | place in priced])
  ];
