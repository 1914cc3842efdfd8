% Generated from stretch_mzn/templates/library/internal/automaton_methods.mzn.j2. Do not edit.
% Private: how the joint automaton of some rules is posted, if it is small enough to be.

include "cyclic_regular.mzn";
include "plan_layout.mzn";

% One of the methods of plan_layout.mzn, or NO_METHOD. Only a flow that is a constraint goes round a
% repeating sequence by itself. Otherwise the automaton with open ends serves both ways of closing
% the cycle, so none is built in vain.
function int: stretch_internal_automaton_method(
  array[int] of int: rules, set of int: held, int: n, bool: required, var bool: once
) :: cache_result =
  let {
    bool: opens = stretch_internal_REPEATING in stretch_internal_ends(rules)
      /\ not (stretch_internal_builds_flows /\ required);
    array[int] of int: posted = if opens then stretch_internal_opened(rules) else rules endif;
    set of int: used = stretch_internal_used(posted, held, stretch_internal_once);
    int: longest = max(stretch_internal_reaches(rules));
    int: cells = if opens then n + longest else n endif;
    int: states =
      if longest * cells <= 1000000000 then
        card(index_set_1of2(stretch_internal_product(posted, used, stretch_internal_once)))
      else 0 endif;
    bool: is_built = states > 0 /\ states * cells <= 1000000000;
    int: learned_cells =
      if is_built /\ stretch_internal_learns then
        card(index_set_1of2(stretch_internal_automaton(posted, used, stretch_internal_once)))
        * card(used)
      else 0 endif;
    % Only a constraint can be a closed walk, and `regular` carries few states over the seam.
    bool: may_close = is_built /\ opens /\ required /\ longest <= 2 * 60;
    int: at_seam =
      if may_close then card(stretch_internal_recurrent(posted, used, stretch_internal_once))
      else 0 endif;
    int: method =
      if stretch_internal_builds_flows then stretch_internal_BY_FLOW
      else stretch_internal_BY_REGULAR endif;
    int: result =
      if not (is_built /\ stretch_internal_can_learn(learned_cells)) then stretch_internal_NO_METHOD
      elseif may_close /\ stretch_internal_can_carry(at_seam, n) then stretch_internal_BY_CLOSED_WALK
      elseif opens then stretch_internal_UNROLLED + method
      else method endif;
  } in assert(is_fixed(once), "", result);

% A learning solver pays at each place for each state and symbol of the minimal automaton.
test stretch_internal_can_learn(int: cells) =
  cells <= if stretch_internal_builds_flows then 200 else 2000 endif;

test stretch_internal_can_carry(int: at_seam, int: n) =
  at_seam <= 60 /\ at_seam * at_seam * n <= 200000;
