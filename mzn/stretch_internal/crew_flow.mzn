% Generated from stretch_mzn/templates/library/internal/crew_flow.mzn.j2. Do not edit.
% Private: a crew as one integer flow through the network of its rules, after Côté, Gendron and
% Rousseau, "Grammar-based integer programming models for multiactivity shift scheduling" (2011).
% An arc carries the number of people who take it.

include "crew_layout.mzn";
include "crew_limits.mzn";
include "passes.mzn";
include "rule_set_checks.mzn";
include "simplification.mzn";
include "solver_integers.mzn";

test stretch_internal_can_be_crew(
  array[int, int] of var int: cover, array[int] of int: rules, bool: has_cost
) =
  stretch_internal_valid("stretch_crew", rules, has_cost)
  /\ assert(
    not (stretch_internal_REPEATING in stretch_internal_ends(rules)),
    "stretch_crew: it cannot take stretch_repeating, since a flow does not bring each person back "
      ++ "to their own start. For a rotating roster, use the command `stretch-mzn rotate`"
  )
  /\ assert(
    forall(people in array1d(cover))(has_bounds(people)),
    "stretch_crew: the cover has no bounds. Give it the most people that there may be, as in "
      ++ "array[Day, Shift] of var 0..500: cover"
  );

% A constraint fixes the probe only at the root. MiniZinc 2.6 has no other way to tell.
function array[int] of var int: stretch_internal_crew(
  array[int, int] of var int: cover, array[int] of int: rules, var int: cost
) =
  let {
    var int: probe = stretch_internal_probe_for(cover, rules, cost);
    constraint probe = 0;
  } in
    if not is_fixed(probe) then assert(
      false,
      "stretch_crew: it stands only at the root, and not under not, ->, \\/, length or a "
        ++ "condition that is a variable. Declare it on its own, as in any: crew = "
        ++ "stretch_crew(cover, rules); a crew that is not wanted has a cover of 0",
      []
    )
    elseif length(cover) = 0 then
      let { constraint cost = 0 } in [stretch_internal_CREW_MARK, 1, 0, 1, 0, 0]
    else
      % The branches are alike on purpose: see stretch_internal_pass.
      if fix(stretch_internal_pass()) = 1 then stretch_internal_post_crew(cover, rules, cost)
      else stretch_internal_post_crew(cover, rules, cost) endif
    endif;

% Calls with equal arguments share their result, so these keep the probes of crews apart.
function var int: stretch_internal_probe_for(
  array[int, int] of var int: cover, array[int] of int: rules, var int: cost
) :: promise_total =
  let { var 0..1: probe } in probe;

function array[int] of var int: stretch_internal_post_crew(
  array[int, int] of var int: given, array[int] of int: all_rules, var int: cost
) =
  let {
    set of int: Value = index_set_2of2(given);
    int: n = card(index_set_1of2(given));
    array[int, int] of var int: cover = array2d(1..n, Value, given);
    array[int] of int: rules = stretch_internal_relevant(all_rules, Value, n);
    array[int] of set of int: classes = [
      class intersect Value
      | class in if stretch_internal_proper(rules) = {} then [Value]
        else stretch_internal_classes(rules) endif
      where class intersect Value != {}
    ];
    int: S = length(classes);
    int: people = max(0, min(day in 1..n)(sum(v in Value)(ub(cover[day, v]))));
    array[int] of int: most =
      [max(0, min(people, sum(v in class)(ub(cover[day, v])))) | day in 1..n, class in classes];
    array[int, int] of int: network = stretch_internal_by_node(
      stretch_internal_network_of(
        rules, n, stretch_internal_past(all_rules), [min(class) | class in classes],
        {k | k in index_set(most) where most[k] = 0}
      ),
      S
    );
    set of int: Node = index_set_1of2(network);
    array[int] of int: tail = [
      node
      | node in Node, s in 1..S where network[node, s] > 0
    ];
    array[int] of int: head = [
      node + network[node, s]
      | node in Node, s in 1..S where network[node, s] > 0
    ];
    array[int] of int: price = [
      network[node, S + s]
      | node in Node, s in 1..S where network[node, s] > 0
    ];
    array[int] of int: key = [
      S * (network[node, stretch_internal_DAY] - 1) + s
      | node in Node, s in 1..S where network[node, s] > 0
    ];
    set of int: Arc = index_set(key);
    array[int] of var int: flow = [let { var 0..most[key[arc]]: taken } in taken | arc in Arc];
    array[int] of set of int: from_node = stretch_internal_places_of_each(tail, Node);
    array[int] of set of int: to_node = stretch_internal_places_of_each(head, Node);
    array[int] of set of int: showing = stretch_internal_places_of_each(key, 1..n * S);
    constraint forall(held in array1d(cover))(held >= 0);
    constraint forall(node in 2..max(Node), entering = to_node[node], leaving = from_node[node])(
      % MiniZinc merges two arcs that are equal, and takes any other row faster as it stands.
      if card(entering) + card(leaving) <= 2 then
        sum(arc in entering)(flow[arc]) = sum(arc in leaving)(flow[arc])
      else
        int_lin_eq(
          [1 | arc in entering] ++ [-1 | arc in leaving],
          [flow[arc] | arc in entering] ++ [flow[arc] | arc in leaving],
          0
        )
      endif
    );
    constraint forall(day in 1..n, s in 1..S)(
      sum(v in classes[s])(cover[day, v]) = sum(arc in showing[S * (day - 1) + s])(flow[arc])
    );
    % The flow implies this, but a solver that only propagates would have to search for it.
    constraint forall(day in 2..n)(
      sum(v in Value)(cover[day, v]) = sum(v in Value)(cover[1, v])
    );
    % The bounds of the terms would add up to many times what so few people can cost.
    constraint cost <= people * sum(day in 1..n)(
      max([0] ++ [price[arc] | s in 1..S, arc in showing[S * (day - 1) + s]])
    );
    constraint cost = sum(arc in Arc where price[arc] > 0)(price[arc] * flow[arc]);
    constraint stretch_internal_holds_cost("stretch_crew", cost);
  } in
    [stretch_internal_CREW_MARK, min(index_set_1of2(given)), n, min(Value), card(Value), card(Arc)]
    ++ stretch_internal_classify([v | v in Value], classes) ++ array1d(cover)
    ++ key ++ head ++ flow;

% For each of the `wanted` numbers, which run from 1, the places that hold it.
function array[int] of set of int: stretch_internal_places_of_each(
  array[int] of int: numbers, set of int: wanted
) =
  let {
    % With each wanted number once more, none is missing.
    array[int] of int: all = [number | number in wanted] ++ numbers;
    array[int] of int: order = arg_sort(all);
    array[int] of int: fronts = stretch_internal_runs(sort(all));
  } in [
    {order[k] - card(wanted) | k in fronts[number]..fronts[number + 1] - 1}
    diff {number - card(wanted)}
    | number in wanted
  ];
