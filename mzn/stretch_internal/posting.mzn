% Generated from stretch_mzn/templates/library/internal/posting.mzn.j2. Do not edit.
% Private: the one path from a set of rules to constraints. `name` is the predicate that was called.
%
% The name of a constraint reaches what is posted under it, but not through an argument, a term
% of a sum or the value of a declaration. So nothing that restricts x is posted in one of those.

include "explanation.mzn";
include "flow_encoding.mzn";
include "passes.mzn";
include "rows.mzn";
include "safeguards.mzn";
include "simplification.mzn";

% x obeys the hard rules, and `cost` is that of the soft ones.
predicate stretch_internal_require(
  string: name, array[int] of var int: x, array[int] of int: rules, var int: cost
) =
  % The branches are alike on purpose: see stretch_internal_pass.
  if fix(stretch_internal_pass()) = 1 then stretch_internal_post_rules(name, x, rules, cost)
  else stretch_internal_post_rules(name, x, rules, cost) endif;

predicate stretch_internal_post_rules(
  string: name, array[int] of var int: x, array[int] of int: rules, var int: cost
) =
  let {
    set of int: held = stretch_internal_held(x);
    array[int] of int: plan =
      stretch_internal_plan_for(name, rules, held, length(x), true, stretch_internal_once);
    array[int] of int: past = stretch_internal_past(rules, stretch_internal_once);
    array[int] of int: marks = stretch_internal_marks(plan, stretch_internal_once);
    set of int: parts = 1..length(marks) - 1;
    set of int: soft = stretch_internal_soft_places(plan, stretch_internal_once);
    set of int: priced = {k | k in parts where soft intersect marks[k]..marks[k + 1] != {}};
    % The last part with a price makes up the rest of the cost, since a variable of its own could
    % pass the solver's integers. But a cost with no bounds must take them from its parts.
    int: last = if has_bounds(cost) then max({0} union priced) else 0 endif;
    var int: room = stretch_internal_room_for_prices(name, plan, length(x));
    array[int] of var int: costs =
      [if k in priced diff {last} then let { var int: own } in own else 0 endif | k in parts];
    constraint forall(k in parts diff {last})(
      costs[k] = stretch_internal_post(
        x, held, plan[marks[k] + stretch_internal_METHOD],
        array1d(plan[marks[k] + stretch_internal_RULES..marks[k + 1] - 1]), past, true
      )
    );
    constraint if last = 0 then cost = sum(costs) endif;
    constraint forall(k in parts intersect {last})(
      cost - sum(costs) - room = stretch_internal_post(
        x, held, plan[marks[k] + stretch_internal_METHOD],
        array1d(plan[marks[k] + stretch_internal_RULES..marks[k + 1] - 1]), past, true
      )
    );
    % MiniZinc may have merged the cost with its only term.
    constraint stretch_internal_keep_defined([cost]);
  } in stretch_internal_holds_cost(name, cost);

% The cost of rules that are all soft, in any context.
function var int: stretch_internal_cost(
  string: name, array[int] of var int: x, array[int] of int: rules
) :: promise_total =
  % The branches are alike on purpose: see stretch_internal_pass.
  if fix(stretch_internal_pass()) = 1 then stretch_internal_post_cost(name, x, rules)
  else stretch_internal_post_cost(name, x, rules) endif;

function var int: stretch_internal_post_cost(
  string: name, array[int] of var int: x, array[int] of int: rules
) :: promise_total =
  let {
    set of int: held = stretch_internal_held(x);
    array[int] of int: plan =
      stretch_internal_plan_for(name, rules, held, length(x), true, stretch_internal_once);
    array[int] of int: past = stretch_internal_past(rules, stretch_internal_once);
    array[int] of int: marks = stretch_internal_marks(plan, stretch_internal_once);
  } in stretch_internal_comparable(
    stretch_internal_room_for_prices(name, plan, length(x)) + sum(k in 1..length(marks) - 1)(
      stretch_internal_post(
        x, held, plan[marks[k] + stretch_internal_METHOD],
        array1d(plan[marks[k] + stretch_internal_RULES..marks[k + 1] - 1]), past, true
      )
    )
  );

% `holds` tells whether x obeys the rules, which are hard.
predicate stretch_internal_decide(
  string: name, array[int] of var int: x, array[int] of int: rules, var bool: holds
) =
  % The branches are alike on purpose: see stretch_internal_pass.
  if fix(stretch_internal_pass()) = 1 then stretch_internal_post_verdict(name, x, rules, holds)
  else stretch_internal_post_verdict(name, x, rules, holds) endif;

predicate stretch_internal_post_verdict(
  string: name, array[int] of var int: x, array[int] of int: rules, var bool: holds
) =
  if stretch_internal_is_required(holds) then
    stretch_internal_require(name, x, rules, 0)
  else
    let {
      set of int: held = stretch_internal_held(x);
      array[int] of int: plan =
        stretch_internal_plan_for(name, rules, held, length(x), false, stretch_internal_once);
      array[int] of int: past = stretch_internal_past(rules, stretch_internal_once);
      array[int] of int: marks = stretch_internal_marks(plan, stretch_internal_once);
      int: parts = length(marks) - 1;
      array[1..if parts = 1 then 0 else parts endif] of var bool: each;
      array[int] of var bool: verdicts = if parts = 1 then [holds] else each endif;
    } in
      forall(k in 1..parts)(
        stretch_internal_post(
          x, held, plan[marks[k] + stretch_internal_METHOD],
          array1d(plan[marks[k] + stretch_internal_RULES..marks[k + 1] - 1]), past, verdicts[k]
        ) = 0
      )
      /\ if parts != 1 then stretch_internal_same(holds, forall(verdicts)) endif
  endif;

% Posts one part of a plan, at the root, and gives its cost.
function var int: stretch_internal_post(
  array[int] of var int: x, set of int: held, int: method, array[int] of int: rules,
  array[int] of int: past, var bool: holds
) :: promise_total =
  if method = stretch_internal_BY_REGULAR then
    let { constraint stretch_internal_regular(x, held, rules, past, holds) } in 0
  elseif method > stretch_internal_UNROLLED then
    stretch_internal_post(
      stretch_internal_unrolled(x, rules), held, method - stretch_internal_UNROLLED, rules,
      [], holds
    )
  elseif method = stretch_internal_BY_CLOSED_WALK then
    let { constraint stretch_internal_closed_walk(x, rules) } in 0
  elseif method = stretch_internal_BY_TURN_ON_OFF then
    stretch_internal_turn_on_off(x, rules, past)
  elseif method = stretch_internal_BY_FLOW /\ stretch_internal_is_required(holds) then
    stretch_internal_flow(x, rules, past, false)
  elseif method = stretch_internal_BY_FLOW then
    let { constraint bool2int(holds) = stretch_internal_flow(x, rules, past, true) } in 0
  elseif method = stretch_internal_BY_COUNTER then
    let {
      array[int] of var int: whole = stretch_internal_last_stretch(rules, past) ++ x;
      constraint
        if stretch_internal_is_required(holds) then stretch_internal_counter(whole, rules)
        else stretch_internal_same(holds, stretch_internal_counter(whole, rules)) endif;
    } in 0
  else
    let {
      set of int: ends = stretch_internal_ends(rules, stretch_internal_once);
      bool: is_row = stretch_internal_is_row(x, ends);
      constraint
        if not stretch_internal_is_required(holds) then
          stretch_internal_same(holds, stretch_internal_each_holds(x, rules, ends, past))
        elseif is_row then
          forall(place in stretch_internal_hard_places(rules, stretch_internal_once))(
            stretch_internal_hard_rule_of_row(x, stretch_internal_rule_at(rules, place), ends, past)
          )
        else stretch_internal_each_holds(x, rules, ends, past) endif;
    } in sum(place in stretch_internal_soft_places(rules, stretch_internal_once))(
      if is_row then
        stretch_internal_soft_rule_of_row(x, stretch_internal_rule_at(rules, place), ends, past)
      else stretch_internal_charge(x, stretch_internal_rule_at(rules, place), ends, past, {1}, 1) endif
    )
  endif;

predicate stretch_internal_each_holds(
  array[int] of var int: x, array[int] of int: rules, set of int: ends, array[int] of int: past
) =
  forall(place in stretch_internal_hard_places(rules, stretch_internal_once))(
    stretch_internal_holds(x, stretch_internal_rule_at(rules, place), ends, past, {1}, 1)
  );

function array[int] of int: stretch_internal_plan_for(
  string: name, array[int] of int: rules, set of int: held, int: n, bool: required, var bool: once
) :: cache_result =
  let {
    array[int] of int: places = [place | place in stretch_internal_proper(rules)];
    int: most = 200;
    % Planning takes time in the square of the rules, so very many go in batches.
    array[int] of int: plan = [
      cell
      | batch in if n = 0 then {} else 0..(length(places) - 1) div most endif,
        chosen = {places[k] | k in batch * most + 1..min(length(places), (batch + 1) * most)},
        some = stretch_internal_rules_at(rules, chosen) ++ stretch_internal_ends_in_full(rules),
        cell in stretch_internal_plan(
          stretch_internal_relevant(some, held, n), held, n, required, stretch_internal_once
        )
    ];
    array[int] of int: result =
      if
        stretch_internal_not_refused(name, plan, n)
        /\ if stretch_explain default false then
          stretch_internal_explain(name, plan, held, n, stretch_internal_once) endif
      then plan else [] endif;
  } in assert(is_fixed(once), "", result);

function array[int] of int: stretch_internal_past(
  array[int] of int: rules, var bool: once
) :: cache_result =
  let {
    array[int] of int: result = stretch_internal_past(rules);
  } in assert(is_fixed(once), "", result);

function array[int] of int: stretch_internal_marks(
  array[int] of int: plan, var bool: once
) :: cache_result =
  let {
    array[int] of int: result = stretch_internal_marks(plan);
  } in assert(is_fixed(once), "", result);

function set of int: stretch_internal_ends(
  array[int] of int: rules, var bool: once
) :: cache_result =
  let {
    set of int: result = stretch_internal_ends(rules);
  } in assert(is_fixed(once), "", result);

function set of int: stretch_internal_hard_places(
  array[int] of int: rules, var bool: once
) :: cache_result =
  let {
    set of int: result =
      stretch_internal_proper(rules) diff stretch_internal_soft_places(rules, stretch_internal_once);
  } in assert(is_fixed(once), "", result);

function set of int: stretch_internal_soft_places(
  array[int] of int: rules, var bool: once
) :: cache_result =
  let {
    set of int: result = stretch_internal_places_holding(rules, stretch_internal_SOFT);
  } in assert(is_fixed(once), "", result);

% The catalog's predicates promise a `regular`, so they refuse a span for which there can be none.
test stretch_internal_not_refused(string: name, array[int] of int: plan, int: n) =
  if stretch_internal_hard_way = stretch_internal_AUTOMATON /\ name != "stretch_all" then
    let {
      array[int] of int: marks = stretch_internal_marks(plan);
    } in forall(
      k in 1..length(marks) - 1
      where plan[marks[k] + stretch_internal_METHOD] = stretch_internal_BY_CLAUSES,
      rule = stretch_internal_rule_at(plan, marks[k] + stretch_internal_RULES)
    )(
      assert(
        stretch_internal_kind(rule) != stretch_internal_SPAN,
        name
          ++ ": the automaton is too large: "
          ++ "\(stretch_internal_reach(rule)) states and \(n) variables. "
          ++ "The limits are 2000000 states x symbols and 1000000000 states x variables. "
          ++ "Set stretch_encoding = \"adaptive\", "
          ++ "or give lmax >= length(x) where there is no real bound"
      )
    )
  endif;
