% Private: decides how a set of rules is encoded.
%
% A plan is a list of steps. Each is STEP, a method, and then the rules that it posts, with ends.

include "stretch_internal_counter.mzn";
include "stretch_internal_cycles.mzn";
include "stretch_internal_switches.mzn";

int: stretch_internal_STEP = stretch_internal_MARK - 1;
int: stretch_internal_BY_REGULAR = 1;
int: stretch_internal_BY_CLOSED_WALK = 2;
int: stretch_internal_BY_FLOW = 3;
int: stretch_internal_BY_SWITCHES = 4;
int: stretch_internal_BY_COUNTER = 5;
int: stretch_internal_BY_CLAUSES = 6;
% Added to a method, it has the sequence unrolled past its seam first.
int: stretch_internal_UNROLLED = 6;

function array[int] of int: stretch_internal_step(int: method, array[int] of int: rules) =
  if stretch_internal_proper(rules) = {} then [] else [stretch_internal_STEP, method] ++ rules endif;

function array[int] of int: stretch_internal_past_the_seam(array[int] of int: step) =
  [step[i] + if i = 2 then stretch_internal_UNROLLED else 0 endif | i in index_set(step)];

% Where each step starts, and then where one more would.
function array[int] of int: stretch_internal_cuts(array[int] of int: plan) =
  [i | i in index_set(plan) where plan[i] = stretch_internal_STEP] ++ [length(plan) + 1];

function array[int] of int: stretch_internal_all_but(array[int] of int: rules, set of int: places) =
  stretch_internal_some(rules, stretch_internal_proper(rules) diff places);

% The rules that n cells with these values can break or pay for.
function array[int] of int: stretch_internal_relevant(array[int] of int: rules, set of int: held, int: n) =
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
        if stretch_internal_encoding = "regular" then stretch_internal_joined(hard, held, n, required, stretch_internal_once)
        elseif stretch_internal_encoding = "clauses" \/ n = 1 then stretch_internal_step(stretch_internal_BY_CLAUSES, hard)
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
        ++ stretch_internal_step(stretch_internal_BY_CLAUSES, stretch_internal_all_but(rules, places))
      elseif repeats then
        stretch_internal_step(stretch_internal_BY_CLAUSES, rules)
      else
        stretch_internal_joined(rules, held, n, required, stretch_internal_once)
      endif;
  } in assert(is_fixed(once), "", result);

% Ranges of spans whose groups share no value. Of two that do, the smaller group is taken.
function set of int: stretch_internal_countable(array[int] of int: rules) =
  let {
    array[int] of int: places = [
      place | place in stretch_internal_proper(rules)
      where stretch_internal_is_range(stretch_internal_rule_at(rules, place))
    ];
    array[int] of set of int: groups =
      [stretch_internal_group(stretch_internal_rule_at(rules, place), 1) | place in places];
  } in {
    places[k] | k in index_set(places) where forall(
      j in index_set(places) where j != k /\ groups[j] intersect groups[k] != {}
    )(card(groups[k]) < card(groups[j]) + bool2int(k < j))
  };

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
      where inequalities /\ stretch_internal_reach(stretch_internal_rule_at(rules, place)) > max(n, 12)
    };
    array[int] of int: whole =
      if places = {} then
        []
      % One cell would give opposite inequalities alone on a variable, which MiniZinc 2.9 drops.
      elseif inequalities /\ n > 1 /\ stretch_internal_suit_switches(rules, held) then
        stretch_internal_by_switches(rules, held)
      elseif inequalities /\ places = stretch_internal_places_of(rules, {stretch_internal_FORBID}) then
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
        stretch_internal_joined(stretch_internal_some(rules, part), held, n, required, stretch_internal_once)
        ++ stretch_internal_joined(stretch_internal_all_but(rules, part), held, n, required, stretch_internal_once)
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
    int: Q = if tried then card(index_set_1of2(stretch_internal_product(rules, used, stretch_internal_once))) else 0 endif;
    int: R = if repeats /\ Q > 0 then card(stretch_internal_recurrent(rules, used, stretch_internal_once)) else 0 endif;
    array[int] of int: result =
      if Q > 0 /\ Q * n <= 1000000000 /\ (linear \/ not repeats) then
        stretch_internal_step(method, rules)
      elseif Q > 0 /\ R <= 60 /\ R * R * n <= 200000 /\ repeats then
        stretch_internal_step(stretch_internal_BY_CLOSED_WALK, rules)
      elseif repeats /\ not (linear /\ required) then
        stretch_internal_past_the_seam(
          stretch_internal_whole(stretch_internal_opened(rules), held, n + longest, required, stretch_internal_once)
        )
      else
        []
      endif;
  } in assert(is_fixed(once), "", result);

% About half of the rules. With the rules in order of their values, the cut is where the fewest
% pairs that share a value are parted, for the number of all pairs that are.
function set of int: stretch_internal_part(array[int] of int: rules) =
  let {
    array[int] of int: places = [place | place in stretch_internal_proper(rules)];
    set of int: K = index_set(places);
    array[int] of set of int: values =
      [array_union(stretch_internal_groups(stretch_internal_rule_at(rules, place))) | place in places];
    array[int] of int: order = arg_sort([min(named union {max(stretch_internal_ALL)}) | named in values]);
    % How many more pairs that share a value are parted after each rule than before it.
    array[int] of int: change = [
      sum(j in K where j != k /\ values[order[j]] intersect values[order[k]] != {})(if j > k then 1 else -1 endif)
      | k in K
    ];
    int: cut = arg_min([(sum(change[1..k]) + 0.5) / (k * (max(K) - k)) | k in 1..max(K) - 1]);
  } in {places[order[k]] | k in 1..cut};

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
    /\ forall(j, k in index_set(groups) where j < k)(groups[j] = groups[k] \/ groups[j] intersect groups[k] = {})
    /\ (priced = {} \/ (
      stretch_internal_ends(rules) subset {stretch_internal_HISTORY, stretch_internal_OPEN_END}
      /\ card(stretch_internal_used(stretch_internal_classes(rules), held)) <= 2
      /\ forall(place in priced, prices = stretch_internal_numbers(stretch_internal_rule_at(rules, place)))(
        prices = sort(prices)
      )
    ))
    % A past that is over one maximum may be short of another rule's minimum, and so on.
    /\ forall(group in groups, terms = stretch_internal_terms(rules, group))(terms[1] <= terms[2] \/ terms[2] < 0);

% A step for each group, or one for two that are each other's complement.
function array[int] of int: stretch_internal_by_switches(array[int] of int: rules, set of int: held) =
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
        stretch_internal_some(rules, {places[k] | k in index_set(places) where groups[k] = groups[first]})
      )
    ] endif;
