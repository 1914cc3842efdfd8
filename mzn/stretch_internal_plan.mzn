% Private: decides how a set of rules is encoded.

include "stretch_internal_counter.mzn";
include "stretch_internal_cycles.mzn";
include "stretch_internal_split.mzn";
include "stretch_internal_steps.mzn";
include "stretch_internal_switches.mzn";

% The rules that n cells with these values can break or pay for.
function array[int] of int: stretch_internal_relevant(
  array[int] of int: rules, set of int: held, int: n
) =
  let {
    array[int] of int: short = stretch_internal_for_length(rules, n);
  } in
    if stretch_internal_HISTORY in stretch_internal_ends(short) then short
    else stretch_internal_some(short, {
      place | place in stretch_internal_proper(short)
      where stretch_internal_group(stretch_internal_rule_at(short, place), 1) intersect held != {}
    }) endif;

% `required` is false where a verdict is wanted; the rules are then all hard.
function array[int] of int: stretch_internal_plan(
  array[int] of int: rules, set of int: held, int: n, bool: required, var bool: once
) :: cache_result =
  let {
    set of int: soft = stretch_internal_places_of(rules, stretch_internal_SOFT);
    array[int] of int: hard = stretch_internal_all_but(rules, soft);
    array[int] of int: result =
      if stretch_internal_encoding = "linear" then
        stretch_internal_joined(rules, held, n, required, stretch_internal_once)
      else
        if stretch_internal_encoding = "regular" then
          stretch_internal_joined(hard, held, n, required, stretch_internal_once)
        elseif stretch_internal_encoding = "clauses" \/ n = 1 then
          stretch_internal_step(stretch_internal_BY_CLAUSES, hard)
        else stretch_internal_learned(hard, held, n, required, stretch_internal_once) endif
        ++ stretch_internal_step(stretch_internal_BY_CLAUSES, stretch_internal_some(rules, soft))
      endif;
  } in assert(is_fixed(once), "", result);

% A learning solver unrolls an automaton: it spends memory on each transition at each place.
function array[int] of int: stretch_internal_learned(
  array[int] of int: rules, set of int: held, int: n, bool: required, var bool: once
) :: cache_result =
  let {
    set of int: places = stretch_internal_countable(rules);
    array[int] of int: counted = stretch_internal_some(rules, places);
    array[int] of int: others = stretch_internal_all_but(rules, places);
    bool: repeats = stretch_internal_REPEATING in stretch_internal_ends(rules);
    array[int] of int: result =
      if
        stretch_internal_encoding = "counter"
        \/ (card(places) + 1) * (sum(stretch_internal_reaches(counted)) - card(places)) > 400
      then
        if repeats then
          stretch_internal_past_the_seam(
            stretch_internal_step(stretch_internal_BY_COUNTER, stretch_internal_opened(counted))
          )
        else stretch_internal_step(stretch_internal_BY_COUNTER, counted) endif
        ++ stretch_internal_step(stretch_internal_BY_CLAUSES, others)
      elseif repeats then
        stretch_internal_step(stretch_internal_BY_CLAUSES, rules)
      else
        stretch_internal_joined(rules, held, n, required, stretch_internal_once)
      endif;
  } in assert(is_fixed(once), "", result);

% One automaton if it is within the limit, and otherwise a plan for each of two parts.
function array[int] of int: stretch_internal_joined(
  array[int] of int: rules, set of int: held, int: n, bool: required, var bool: once
) :: cache_result =
  let {
    set of int: places = stretch_internal_proper(rules);
    bool: inequalities = stretch_internal_encoding = "linear" /\ required;
    % A rule that looks back further than x is long seldom binds, and would multiply a flow.
    set of int: remote = {
      place | place in places
      where inequalities
        /\ stretch_internal_reach(stretch_internal_rule_at(rules, place)) > max(n, 12)
    };
    array[int] of int: whole =
      if places = {} then
        []
      elseif inequalities /\ stretch_internal_suit_switches(rules, held) then
        stretch_internal_by_switches(rules, held)
      elseif inequalities
        /\ places = stretch_internal_places_of(rules, {stretch_internal_FORBID}) then
        stretch_internal_step(stretch_internal_BY_CLAUSES, rules)
      elseif remote != {} then
        []
      else
        stretch_internal_whole(rules, held, n, required, stretch_internal_once)
      endif;
    set of int: part =
      if length(whole) > 0 \/ card(places) < 2 \/ stretch_internal_encoding = "adaptive" then {}
      elseif remote != {} then {min(remote)}
      else stretch_internal_part(rules) endif;
    array[int] of int: result =
      if length(whole) > 0 then
        whole
      elseif part = {} then
        stretch_internal_step(stretch_internal_BY_CLAUSES, rules)
      else
        stretch_internal_joined(
          stretch_internal_some(rules, part), held, n, required, stretch_internal_once
        )
        ++ stretch_internal_joined(
          stretch_internal_all_but(rules, part), held, n, required, stretch_internal_once
        )
      endif;
  } in assert(is_fixed(once), "", result);

% The one step that has the rules as an automaton, or none if that is too large.
function array[int] of int: stretch_internal_whole(
  array[int] of int: rules, set of int: held, int: n, bool: required, var bool: once
) :: cache_result =
  let {
    set of int: used = stretch_internal_used(rules, held, stretch_internal_once);
    bool: linear = stretch_internal_encoding = "linear";
    int: method = if linear then stretch_internal_BY_FLOW else stretch_internal_BY_REGULAR endif;
    bool: repeats = stretch_internal_REPEATING in stretch_internal_ends(rules);
    int: longest = max(stretch_internal_reaches(rules));
    % Carrying the seam is not even tried where one rule alone has too many states.
    bool: tried = longest * n <= 1000000000
      /\ (not repeats \/ (required /\ (linear \/ longest <= 2 * 60)));
    int: Q =
      if tried then
        card(index_set_1of2(stretch_internal_product(rules, used, stretch_internal_once)))
      else 0 endif;
    int: R =
      if repeats /\ Q > 0 then card(stretch_internal_recurrent(rules, used, stretch_internal_once))
      else 0 endif;
    array[int] of int: result =
      if Q > 0 /\ Q * n <= 1000000000 /\ (linear \/ not repeats) then
        stretch_internal_step(method, rules)
      elseif Q > 0 /\ R <= 60 /\ R * R * n <= 200000 /\ repeats then
        stretch_internal_step(stretch_internal_BY_CLOSED_WALK, rules)
      elseif repeats /\ not (linear /\ required) then
        stretch_internal_past_the_seam(
          stretch_internal_whole(
            stretch_internal_opened(rules), held, n + longest, required, stretch_internal_once
          )
        )
      else
        []
      endif;
  } in assert(is_fixed(once), "", result);