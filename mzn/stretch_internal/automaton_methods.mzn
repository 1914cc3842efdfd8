% Generated from stretch_mzn/templates/library/internal/automaton_methods.mzn.j2. Do not edit.
% Private: how the joint automaton of some rules is posted, if it is small enough to be.

include "cyclic_regular.mzn";
include "plan_layout.mzn";

% One of the methods of plan_layout.mzn, or NO_METHOD. A repeating sequence whose walk cannot be
% closed is unrolled. But a flow that is too large to close is no smaller then.
function int: stretch_internal_automaton_method(
  array[int] of int: rules, set of int: held, int: n, bool: required, var bool: once
) :: cache_result =
  let {
    int: whole = stretch_internal_whole_method(rules, held, n, required, stretch_internal_once);
    bool: may_unroll = whole = stretch_internal_NO_METHOD
      /\ stretch_internal_REPEATING in stretch_internal_ends(rules)
      /\ not (stretch_internal_builds_flows /\ required);
    int: opened =
      if may_unroll then
        stretch_internal_whole_method(
          stretch_internal_opened(rules), held, n + max(stretch_internal_reaches(rules)), required,
          stretch_internal_once
        )
      else stretch_internal_NO_METHOD endif;
    int: result =
      if opened = stretch_internal_NO_METHOD then whole
      else stretch_internal_UNROLLED + opened endif;
  } in assert(is_fixed(once), "", result);

% The same for the sequence as it stands.
function int: stretch_internal_whole_method(
  array[int] of int: rules, set of int: held, int: n, bool: required, var bool: once
) :: cache_result =
  let {
    set of int: used = stretch_internal_used(rules, held, stretch_internal_once);
    bool: flows = stretch_internal_builds_flows;
    bool: repeats = stretch_internal_REPEATING in stretch_internal_ends(rules);
    int: longest = max(stretch_internal_reaches(rules));
    % Only a constraint can be a closed walk, and `regular` carries few states over the seam.
    bool: may_close = required /\ (flows \/ longest <= 2 * 60);
    int: states =
      if longest * n <= 1000000000 /\ (may_close \/ not repeats) then
        card(index_set_1of2(stretch_internal_product(rules, used, stretch_internal_once)))
      else 0 endif;
    bool: is_built = states > 0 /\ states * n <= 1000000000;
    int: learned_cells =
      if is_built /\ stretch_internal_learns then
        card(index_set_1of2(stretch_internal_automaton(rules, used, stretch_internal_once)))
        * card(used)
      else 0 endif;
    int: at_seam =
      if is_built /\ repeats /\ not flows then
        card(stretch_internal_recurrent(rules, used, stretch_internal_once))
      else 0 endif;
    int: result =
      if not (is_built /\ stretch_internal_can_learn(learned_cells)) then stretch_internal_NO_METHOD
      elseif flows then stretch_internal_BY_FLOW
      elseif not repeats then stretch_internal_BY_REGULAR
      elseif stretch_internal_can_carry(at_seam, n) then stretch_internal_BY_CLOSED_WALK
      else stretch_internal_NO_METHOD endif;
  } in assert(is_fixed(once), "", result);

% A learning solver pays at each place for each state and symbol of the minimal automaton.
test stretch_internal_can_learn(int: cells) =
  cells <= if stretch_internal_builds_flows then 200 else 2000 endif;

test stretch_internal_can_carry(int: at_seam, int: n) =
  at_seam <= 60 /\ at_seam * at_seam * n <= 200000;
