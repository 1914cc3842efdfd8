% Generated from stretch_mzn/templates/library/internal/planning.mzn.j2. Do not edit.
% Private: turns a row of the table in choice.mzn into a plan for some rules.
%
% The rules are simplified ones, for n cells that can hold the values `held`. `required` is false
% where a verdict is wanted and not a constraint; the rules are then all hard.

include "automaton_methods.mzn";
include "run_length_counter.mzn";
include "splitting.mzn";
include "turn_on_off.mzn";

% Some rules always stay apart. Optional ones join the automaton of the others, or else stay apart.
function array[int] of int: stretch_internal_plan(
  array[int] of int: rules, set of int: held, int: n, bool: required, var bool: once
) :: cache_result =
  let {
    set of int: apart = stretch_internal_apart(rules, stretch_internal_once);
    set of int: optional = stretch_internal_optional(rules) diff apart;
    array[int] of int: core = stretch_internal_all_but(rules, apart union optional);
    array[int] of int: extended = stretch_internal_all_but(rules, apart);
    int: method =
      if optional != {} /\ stretch_internal_may_extend(core, extended, held, n, required) then
        stretch_internal_automaton_method(extended, held, n, required, stretch_internal_once)
      else stretch_internal_NO_METHOD endif;
    set of int: outside =
      if method = stretch_internal_NO_METHOD then apart union optional else apart endif;
    array[int] of int: result =
      if method = stretch_internal_NO_METHOD then
        stretch_internal_plan_together(core, held, n, required, stretch_internal_once)
      else stretch_internal_part(method, extended) endif
      ++ stretch_internal_part(stretch_internal_BY_CLAUSES, stretch_internal_some(rules, outside));
  } in assert(is_fixed(once), "", result);

% The places of the rules that join no automaton.
function set of int: stretch_internal_apart(
  array[int] of int: rules, var bool: once
) :: cache_result =
  let {
    set of int: ends = stretch_internal_ends(rules);
    set of int: priced_without_flow =
      if stretch_internal_builds_flows then {}
      else stretch_internal_places_holding(rules, stretch_internal_SOFT) endif;
    set of int: of_the_whole = stretch_internal_places_holding(rules, stretch_internal_OF_THE_WHOLE);
    set of int: wide_sums = {
      place
      | place in stretch_internal_places_holding(rules, stretch_internal_SUMMING)
        diff (of_the_whole union priced_without_flow)
      where stretch_internal_is_wide(
        stretch_internal_rule_at(rules, place), ends, stretch_internal_once
      )
    };
    % The ways of closing a cycle count on the last few cells to tell the state.
    set of int: unfit_for_cycle =
      if stretch_internal_REPEATING in ends then {
        place | place in stretch_internal_proper(rules)
        where not stretch_internal_is_local(stretch_internal_rule_at(rules, place))
      } else {} endif;
    % Rows that differ only in such rules, as in their wishes, then share an automaton.
    set of int: on_one_cell = {
      place | place in stretch_internal_places_of(rules, {stretch_internal_ON})
      where stretch_internal_reach(stretch_internal_rule_at(rules, place)) = 1
    };
    set of int: result =
      priced_without_flow union of_the_whole union wide_sums union unfit_for_cycle union on_one_cell;
  } in assert(is_fixed(once), "", result);

function bool: stretch_internal_is_wide(
  array[int] of int: rule, set of int: ends, var bool: once
) :: cache_result =
  let {
    bool: result =
      if stretch_internal_window_way = stretch_internal_SUMS then true
      else 0 = length(stretch_internal_machine(
        rule, ends, [stretch_internal_sample(class) | class in stretch_internal_classes(rule)],
        256
      )) endif;
  } in assert(is_fixed(once), "", result);

% Optional rules join an automaton only where the `core` would get one anyway. On their own, they
% get one for the sake of arc consistency, or of a flow that carries costs.
test stretch_internal_may_extend(
  array[int] of int: core, array[int] of int: extended, set of int: held, int: n, bool: required
) =
  if stretch_internal_proper(core) = {} then
    stretch_internal_hard_way = stretch_internal_AUTOMATON \/ stretch_internal_has_soft(extended)
  else
    stretch_internal_approach(core, held, n, required) = stretch_internal_TRY_AUTOMATON
  endif;

%% The approaches to rules that may share an automaton

int: stretch_internal_TRY_AUTOMATON = 1;
int: stretch_internal_USE_TURN_ON_OFF = 2;
int: stretch_internal_USE_COUNTER = 3;
int: stretch_internal_USE_CLAUSES = 4;
int: stretch_internal_SET_REMOTE_ASIDE = 5;

function int: stretch_internal_approach(
  array[int] of int: rules, set of int: held, int: n, bool: required
) =
  % Soft rules come here only to get a flow, and then the hard ones go along.
  if stretch_internal_learns /\ not stretch_internal_has_soft(rules) then
    if stretch_internal_hard_way = stretch_internal_CLAUSES \/ n = 1 then
      stretch_internal_USE_CLAUSES
    elseif stretch_internal_suit_counter(rules) then stretch_internal_USE_COUNTER
    elseif stretch_internal_REPEATING in stretch_internal_ends(rules) then
      stretch_internal_USE_CLAUSES
    else stretch_internal_TRY_AUTOMATON endif
  elseif stretch_internal_builds_flows /\ required then
    if stretch_internal_suit_turn_on_off(rules, held) then stretch_internal_USE_TURN_ON_OFF
    elseif stretch_internal_are_linear(rules) then stretch_internal_USE_CLAUSES
    elseif stretch_internal_remote(rules, n) != {} then stretch_internal_SET_REMOTE_ASIDE
    else stretch_internal_TRY_AUTOMATON endif
  else stretch_internal_TRY_AUTOMATON endif;

% Rules that get no automaton together are parted, and each side is planned again. But a learning
% solver does better with clauses than with several automata.
function array[int] of int: stretch_internal_plan_together(
  array[int] of int: rules, set of int: held, int: n, bool: required, var bool: once
) :: cache_result =
  let {
    set of int: places = stretch_internal_proper(rules);
    int: approach =
      if places = {} then stretch_internal_USE_CLAUSES
      else stretch_internal_approach(rules, held, n, required) endif;
    int: method =
      if approach = stretch_internal_TRY_AUTOMATON then
        stretch_internal_automaton_method(rules, held, n, required, stretch_internal_once)
      else stretch_internal_NO_METHOD endif;
    bool: may_part = card(places) > 1 /\ not stretch_internal_learns;
    set of int: side =
      if not may_part \/ method != stretch_internal_NO_METHOD then {}
      elseif approach = stretch_internal_SET_REMOTE_ASIDE then
        {min(stretch_internal_remote(rules, n))}
      elseif approach = stretch_internal_TRY_AUTOMATON then stretch_internal_half(rules)
      else {} endif;
    array[int] of int: result =
      if method != stretch_internal_NO_METHOD then stretch_internal_part(method, rules)
      elseif approach = stretch_internal_USE_TURN_ON_OFF then
        stretch_internal_turn_on_off_plan(rules, held)
      elseif approach = stretch_internal_USE_COUNTER then stretch_internal_counter_plan(rules)
      elseif side = {} then stretch_internal_part(stretch_internal_BY_CLAUSES, rules)
      else
        stretch_internal_plan_together(
          stretch_internal_some(rules, side), held, n, required, stretch_internal_once
        )
        ++ stretch_internal_plan_together(
          stretch_internal_all_but(rules, side), held, n, required, stretch_internal_once
        )
      endif;
  } in assert(is_fixed(once), "", result);

test stretch_internal_has_soft(array[int] of int: rules) =
  stretch_internal_places_holding(rules, stretch_internal_SOFT) != {};

test stretch_internal_suit_counter(array[int] of int: rules) =
  let {
    set of int: places = stretch_internal_countable(rules);
    int: states =
      sum(stretch_internal_reaches(stretch_internal_some(rules, places))) - card(places);
  } in
    stretch_internal_hard_way = stretch_internal_COUNTER
    \/ not stretch_internal_are_few_transitions(card(places), states);

% A learning solver unrolls an automaton: it spends memory on each transition at each place.
test stretch_internal_are_few_transitions(int: spans, int: states) =
  (spans + 1) * states <= 400;

% For spans on groups that share no value, with so many states in all beside the start.
test stretch_internal_suit_regular(int: spans, int: states, int: n) =
  if stretch_internal_hard_way = stretch_internal_AUTOMATON then
    (states + 1) * (spans + 1) <= 2000000 /\ (states + 1) * n <= 1000000000
  else
    stretch_internal_hard_way = stretch_internal_ADAPTIVE
    /\ stretch_internal_are_few_transitions(spans, states)
  endif;

function array[int] of int: stretch_internal_counter_plan(array[int] of int: rules) =
  let {
    set of int: counted = stretch_internal_countable(rules);
    int: method =
      if stretch_internal_REPEATING in stretch_internal_ends(rules) then
        stretch_internal_UNROLLED + stretch_internal_BY_COUNTER
      else stretch_internal_BY_COUNTER endif;
  } in
    stretch_internal_part(method, stretch_internal_some(rules, counted))
    ++ stretch_internal_part(stretch_internal_BY_CLAUSES, stretch_internal_all_but(rules, counted));

% A rule that looks back further than x is long seldom binds, and would multiply a flow.
function set of int: stretch_internal_remote(array[int] of int: rules, int: n) =
  {
    place | place in stretch_internal_proper(rules)
    where stretch_internal_reach(stretch_internal_rule_at(rules, place)) > max(n, 12)
  };

test stretch_internal_are_linear(array[int] of int: rules) =
  forall(place in stretch_internal_proper(rules))(
    stretch_internal_is_linear(stretch_internal_rule_at(rules, place))
  );
