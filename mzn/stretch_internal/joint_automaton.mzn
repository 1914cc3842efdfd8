% Generated from stretch_mzn/templates/library/internal/joint_automaton.mzn.j2. Do not edit.
% Private: the joint automaton of some rules, built once for all the rows that have them.
%
% Its symbols are those classes of values that a row can hold. They are given by their numbers,
% `used`, so rows whose domains differ only within a class share the automaton too.

include "alphabet.mzn";
include "cache.mzn";
include "choice.mzn";
include "minimisation.mzn";
include "product_construction.mzn";

function array[int] of set of int: stretch_internal_classes(
  array[int] of int: rules, var bool: once
) :: cache_result =
  let {
    array[int] of set of int: result = stretch_internal_classes(rules);
  } in assert(is_fixed(once), "", result);

% Minimising may shrink a product by this factor, where many values differ in few of the rules.
int: stretch_internal_MINIMISING_GAIN = 4;

% The most states of one product. The states of rules on different values add up, and are all
% allowed under "regular"; it is those of rules on the same values that multiply.
function int: stretch_internal_limit(array[int] of int: rules, int: S) =
  if stretch_internal_builds_flows then
    2000 div S
  elseif stretch_internal_hard_way = stretch_internal_ADAPTIVE then
    stretch_internal_MINIMISING_GAIN * 2000 div S
  else
    min(
      2000000 div S,
      max(2000, 2 * sum(stretch_internal_reaches(rules)))
    )
  endif;

% The places of the windows and calendars. They multiply the states of an automaton, and do well
% without one.
function set of int: stretch_internal_optional(array[int] of int: rules) =
  stretch_internal_places_holding(rules, stretch_internal_SUMMING) union {
    place | place in stretch_internal_proper(rules)
    where stretch_internal_phases(stretch_internal_rule_at(rules, place)) > 1
  };

% Exploring a product up to its limit takes as long as posting dozens of rows, so a forecast comes
% first. Optional rules must be sure to fit, unless a flow needs them for its bound.
test stretch_internal_must_be_sure(array[int] of int: rules) =
  stretch_internal_optional(rules) != {} /\ not stretch_internal_builds_flows;

% A past may hold values that the row cannot, so then the product has all the classes.
function set of int: stretch_internal_read(
  array[int] of int: rules, array[int] of set of int: classes, set of int: used
) =
  if stretch_internal_HISTORY in stretch_internal_ends(rules) then index_set(classes)
  else used endif;

% Personal contracts differ in a few rules, and share the machines of the others.
function array[int] of int: stretch_internal_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit,
  var bool: once
) :: cache_result =
  let {
    array[int] of int: result = stretch_internal_machine(rule, ends, samples, limit);
  } in assert(is_fixed(once), "", result);

function array[int, int] of int: stretch_internal_product(
  array[int] of int: rules, set of int: used, var bool: once
) :: cache_result =
  let {
    array[int] of set of int: classes = stretch_internal_classes(rules, stretch_internal_once);
    int: limit = stretch_internal_limit(rules, card(used));
    set of int: ends = stretch_internal_ends(rules);
    array[int] of int: samples =
      [stretch_internal_sample(classes[c]) | c in stretch_internal_read(rules, classes, used)];
    bool: is_hopeless = max(stretch_internal_reaches(rules)) > limit;
    array[int] of int: machines = [
      cell | place in if is_hopeless then {} else stretch_internal_proper(rules) endif,
        cell in stretch_internal_machine(
          stretch_internal_rule_at(rules, place), ends, samples, limit, stretch_internal_once
        )
    ];
    array[int, int] of int: result =
      if is_hopeless then stretch_internal_NO_PRODUCT
      else stretch_internal_product(
        rules, machines, length(samples), limit, stretch_internal_must_be_sure(rules)
      ) endif;
  } in assert(is_fixed(once), "", result);

% The product with the used symbols alone, and with 0 for every breach.
function array[int, int] of int: stretch_internal_restricted(
  array[int, int] of int: automaton, set of int: read, set of int: used
) =
  let {
    int: END = card(read) + 1;
    int: COST = END;
    array[int] of int: columns = [card(read intersect 1..c) | c in used] ++ [END];
  } in array2d(index_set_1of2(automaton), 1..2 * length(columns), [
    cell | q in index_set_1of2(automaton),
      cell in [max(0, automaton[q, s]) | s in columns]
        ++ [if automaton[q, s] > 0 then automaton[q, COST + s] else 0 endif | s in columns]
  ]);

% Spans of groups that share no value give an automaton in which there is nothing to merge.
test stretch_internal_are_disjoint_spans(array[int] of int: rules) =
  let {
    set of int: places = stretch_internal_proper(rules);
    array[int] of set of int: groups =
      [stretch_internal_group(stretch_internal_rule_at(rules, place), 1) | place in places];
  } in
    places = stretch_internal_places_of(rules, {stretch_internal_SPAN})
    /\ forall(j, k in index_set(groups) where j < k)(groups[j] intersect groups[k] = {});

test stretch_internal_is_minimal(array[int] of int: rules) =
  stretch_internal_are_disjoint_spans(rules)
  /\ stretch_internal_ends(rules) subset {stretch_internal_OPEN_START, stretch_internal_OPEN_END};

function array[int, int] of int: stretch_internal_restricted(
  array[int] of int: rules, set of int: used, var bool: once
) :: cache_result =
  let {
    array[int] of set of int: classes = stretch_internal_classes(rules, stretch_internal_once);
    array[int, int] of int: automaton =
      stretch_internal_product(rules, used, stretch_internal_once);
    array[int, int] of int: result =
      if stretch_internal_ends(rules) subset stretch_internal_OPEN then automaton
      else stretch_internal_restricted(automaton, stretch_internal_read(rules, classes, used), used)
      endif;
  } in assert(is_fixed(once), "", result);

function array[int] of int: stretch_internal_merges(
  array[int] of int: rules, set of int: used, var bool: once
) :: cache_result =
  let {
    array[int, int] of int: automaton =
      stretch_internal_restricted(rules, used, stretch_internal_once);
    array[int] of int: result = stretch_internal_merges(automaton);
  } in assert(is_fixed(once), "", result);

% It has no state if no sequence obeys the rules.
function array[int, int] of int: stretch_internal_automaton(
  array[int] of int: rules, set of int: used, var bool: once
) :: cache_result =
  let {
    array[int, int] of int: result =
      if stretch_internal_is_minimal(rules) then
        stretch_internal_product(rules, used, stretch_internal_once)
      else
        stretch_internal_merged(
          stretch_internal_restricted(rules, used, stretch_internal_once),
          stretch_internal_merges(rules, used, stretch_internal_once)
        )
      endif;
  } in assert(is_fixed(once), "", result);

% The state after the past, or 0 if nothing can follow it.
function int: stretch_internal_start(
  array[int] of int: rules, set of int: used, array[int] of int: past, var bool: once
) :: cache_result =
  let {
    array[int] of set of int: classes = stretch_internal_classes(rules, stretch_internal_once);
    array[int, int] of int: automaton =
      stretch_internal_product(rules, used, stretch_internal_once);
    array[int] of int: number =
      if stretch_internal_is_minimal(rules) then [1]
      else stretch_internal_merges(rules, used, stretch_internal_once) endif;
    int: result =
      number[stretch_internal_walk(automaton, 1, stretch_internal_classify(past, classes))];
  } in assert(is_fixed(once), "", result);

% The state after these symbols. A breach on the way does not count.
function int: stretch_internal_walk(
  array[int, int] of int: automaton, int: state, array[int] of int: symbols
) =
  let {
    int: half = length(symbols) div 2;
  } in
    if length(symbols) = 0 then state
    elseif length(symbols) = 1 then abs(automaton[state, symbols[1]])
    else stretch_internal_walk(
      automaton,
      stretch_internal_walk(automaton, state, [symbols[i] | i in 1..half]),
      [symbols[i] | i in half + 1..length(symbols)]
    ) endif;

% The states in which a repeating sequence can be: those that walks of any length reach.
function set of int: stretch_internal_recurrent(
  array[int] of int: rules, set of int: used, var bool: once
) :: cache_result =
  let {
    array[int, int] of int: automaton =
      stretch_internal_automaton(rules, used, stretch_internal_once);
    set of int: states = index_set_1of2(automaton);
    set of int: result = stretch_internal_settle(automaton, states, card(states));
  } in assert(is_fixed(once), "", result);

function set of int: stretch_internal_settle(
  array[int, int] of int: automaton, set of int: states, int: steps
) =
  let {
    int: S = max(index_set_2of2(automaton)) div 2 - 1;
    set of int: next = {automaton[q, s] | q in states, s in 1..S} diff {0};
  } in
    if steps <= 1 \/ next = states then next
    else stretch_internal_settle(
      automaton, stretch_internal_settle(automaton, next, steps div 2), steps div 2
    ) endif;
