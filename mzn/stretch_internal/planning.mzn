% Generated from stretch_mzn/templates/library/internal/planning.mzn.j2. Do not edit.
% Private: turns a row of the table in choice.mzn into a plan for some rules.
%
% The rules are simplified ones, for n cells that can hold the values `held`. `required` is false
% where a verdict is wanted and not a constraint; the rules are then all hard.

include "cyclic_regular.mzn";
include "plan_layout.mzn";
include "run_length_counter.mzn";
include "splitting.mzn";
include "turn_on_off.mzn";

function array[int] of int: stretch_internal_plan(
  array[int] of int: rules, set of int: held, int: n, bool: required, var bool: once
) :: cache_result =
  let {
    set of int: apart = stretch_internal_apart(rules);
    set of int: optional = stretch_internal_optional(rules) diff apart;
    array[int] of int: others = stretch_internal_all_but(rules, apart union optional);
    array[int] of int: joining = stretch_internal_all_but(rules, apart);
    array[int] of int: extended =
      if optional != {} /\ stretch_internal_may_join(joining, others, held, n, required) then
        stretch_internal_as_automaton(joining, held, n, required, stretch_internal_once)
      else [] endif;
    array[int] of int: main =
      if length(extended) > 0 then
        extended
      elseif stretch_internal_is_for_joining(others) then
        stretch_internal_joined(others, held, n, required, stretch_internal_once)
      elseif stretch_internal_is_for_clauses(n) then
        stretch_internal_part(stretch_internal_BY_CLAUSES, others)
      else
        stretch_internal_for_learning(others, held, n, required, stretch_internal_once)
      endif;
    set of int: outside = if length(extended) > 0 then apart else apart union optional endif;
    array[int] of int: result =
      main
      ++ stretch_internal_part(stretch_internal_BY_CLAUSES, stretch_internal_some(rules, outside));
  } in assert(is_fixed(once), "", result);

% Where soft rules get a flow, the hard ones go along.
test stretch_internal_is_for_joining(array[int] of int: rules) =
  stretch_internal_hard_way in {stretch_internal_AUTOMATON, stretch_internal_FLOW}
  \/ stretch_internal_places_holding(rules, stretch_internal_SOFT) != {};

test stretch_internal_is_for_clauses(int: n) =
  stretch_internal_hard_way = stretch_internal_CLAUSES \/ n = 1;

% Optional rules join an automaton only where the `others` would get one anyway. On their own, they
% get one for the sake of arc consistency, or of a flow that carries costs.
test stretch_internal_may_join(
  array[int] of int: rules, array[int] of int: others, set of int: held, int: n, bool: required
) =
  if stretch_internal_proper(others) = {} then
    stretch_internal_hard_way = stretch_internal_AUTOMATON
    \/ stretch_internal_places_holding(rules, stretch_internal_SOFT) != {}
  elseif not stretch_internal_is_for_joining(others) then
    not stretch_internal_is_for_clauses(n) /\ not stretch_internal_is_for_counter(others)
    /\ not (stretch_internal_REPEATING in stretch_internal_ends(others))
  elseif stretch_internal_builds_flows /\ required then
    not stretch_internal_suit_turn_on_off(others, held) /\ not stretch_internal_are_linear(others)
    /\ stretch_internal_remote(others, n) = {}
  else true endif;

% The places of the rules that join no automaton.
function set of int: stretch_internal_apart(array[int] of int: rules) =
  if stretch_internal_builds_flows then {}
  else stretch_internal_places_holding(rules, stretch_internal_SOFT) endif
  union {
    place | place in stretch_internal_places_holding(rules, stretch_internal_SUMMING)
    where not stretch_internal_is_narrow(
      stretch_internal_rule_at(rules, place), stretch_internal_ends(rules)
    )
  }
  % The ways of closing a cycle count on the last few cells to tell the state.
  union if stretch_internal_REPEATING in stretch_internal_ends(rules) then {
    place | place in stretch_internal_proper(rules)
    where not stretch_internal_is_local(stretch_internal_rule_at(rules, place))
  } else {} endif;

test stretch_internal_is_narrow(array[int] of int: rule, set of int: ends) =
  if stretch_internal_window_way = stretch_internal_SUMS then false
  else 0 < length(stretch_internal_machine(
    rule, ends, [stretch_internal_sample(class) | class in stretch_internal_classes(rule)],
    256
  )) endif;

% A learning solver unrolls an automaton: it spends memory on each transition at each place.
test stretch_internal_is_for_counter(array[int] of int: rules) =
  let {
    set of int: places = stretch_internal_countable(rules);
    int: states = sum(stretch_internal_reaches(stretch_internal_some(rules, places))) - card(places);
  } in
    stretch_internal_hard_way = stretch_internal_COUNTER
    \/ (card(places) + 1) * states > 400;

function array[int] of int: stretch_internal_for_learning(
  array[int] of int: rules, set of int: held, int: n, bool: required, var bool: once
) :: cache_result =
  let {
    set of int: places = stretch_internal_countable(rules);
    array[int] of int: counted = stretch_internal_some(rules, places);
    array[int] of int: others = stretch_internal_all_but(rules, places);
    bool: repeats = stretch_internal_REPEATING in stretch_internal_ends(rules);
    array[int] of int: result =
      if stretch_internal_is_for_counter(rules) then
        if repeats then
          stretch_internal_past_the_seam(
            stretch_internal_part(stretch_internal_BY_COUNTER, stretch_internal_opened(counted))
          )
        else stretch_internal_part(stretch_internal_BY_COUNTER, counted) endif
        ++ stretch_internal_part(stretch_internal_BY_CLAUSES, others)
      elseif repeats then
        stretch_internal_part(stretch_internal_BY_CLAUSES, rules)
      else
        stretch_internal_joined(rules, held, n, required, stretch_internal_once)
      endif;
  } in assert(is_fixed(once), "", result);

% One automaton if it is within the limit, and otherwise a plan for each of two halves. A learning
% solver does better with clauses than with several automata.
function array[int] of int: stretch_internal_joined(
  array[int] of int: rules, set of int: held, int: n, bool: required, var bool: once
) :: cache_result =
  let {
    set of int: places = stretch_internal_proper(rules);
    bool: inequalities = stretch_internal_builds_flows /\ required;
    set of int: remote = if inequalities then stretch_internal_remote(rules, n) else {} endif;
    array[int] of int: whole =
      if places = {} then
        []
      elseif inequalities /\ stretch_internal_suit_turn_on_off(rules, held) then
        stretch_internal_turn_on_off_plan(rules, held)
      elseif inequalities /\ stretch_internal_are_linear(rules) then
        stretch_internal_part(stretch_internal_BY_CLAUSES, rules)
      elseif remote != {} then
        []
      else
        stretch_internal_as_automaton(rules, held, n, required, stretch_internal_once)
      endif;
    set of int: half =
      if length(whole) > 0 \/ card(places) < 2 \/ stretch_internal_learns then {}
      elseif remote != {} then {min(remote)}
      else stretch_internal_half(rules) endif;
    array[int] of int: result =
      if length(whole) > 0 then
        whole
      elseif half = {} then
        stretch_internal_part(stretch_internal_BY_CLAUSES, rules)
      else
        stretch_internal_joined(
          stretch_internal_some(rules, half), held, n, required, stretch_internal_once
        )
        ++ stretch_internal_joined(
          stretch_internal_all_but(rules, half), held, n, required, stretch_internal_once
        )
      endif;
  } in assert(is_fixed(once), "", result);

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

% The one part that has the rules as an automaton, or none if that is too large.
function array[int] of int: stretch_internal_as_automaton(
  array[int] of int: rules, set of int: held, int: n, bool: required, var bool: once
) :: cache_result =
  let {
    set of int: used = stretch_internal_used(rules, held, stretch_internal_once);
    bool: flows = stretch_internal_builds_flows;
    int: method = if flows then stretch_internal_BY_FLOW else stretch_internal_BY_REGULAR endif;
    bool: repeats = stretch_internal_REPEATING in stretch_internal_ends(rules);
    int: longest = max(stretch_internal_reaches(rules));
    % Carrying the seam is not even tried where one rule alone has too many states.
    bool: tried = longest * n <= 1000000000
      /\ (not repeats \/ (required /\ (flows \/ longest <= 2 * 60)));
    int: Q =
      if tried then
        card(index_set_1of2(stretch_internal_product(rules, used, stretch_internal_once)))
      else 0 endif;
    % A learning solver pays at each place for each state and symbol of the minimal automaton.
    int: affordable = if flows then 200 else 2000 endif;
    int: learned_cells =
      if Q > 0 /\ stretch_internal_learns then
        card(index_set_1of2(stretch_internal_automaton(rules, used, stretch_internal_once)))
        * card(used)
      else 0 endif;
    int: at_seam =
      if repeats /\ Q > 0 then card(stretch_internal_recurrent(rules, used, stretch_internal_once))
      else 0 endif;
    array[int] of int: result =
      if Q > 0 /\ Q * n <= 1000000000 /\ (flows \/ not repeats) then
        if learned_cells > affordable then [] else stretch_internal_part(method, rules) endif
      elseif Q > 0 /\ repeats /\ at_seam <= 60 /\ at_seam * at_seam * n <= 200000 then
        stretch_internal_part(stretch_internal_BY_CLOSED_WALK, rules)
      elseif repeats /\ not (flows /\ required) then
        stretch_internal_past_the_seam(
          stretch_internal_as_automaton(
            stretch_internal_opened(rules), held, n + longest, required, stretch_internal_once
          )
        )
      else
        []
      endif;
  } in assert(is_fixed(once), "", result);
