% Generated from stretch_mzn/templates/library/internal/explanation.mzn.j2. Do not edit.
% Private: what `stretch_explain` prints.

include "planning.mzn";

int: stretch_internal_NO_AUTOMATON = -1;

function bool: stretch_internal_explain(
  string: name, array[int] of int: plan, set of int: held, int: n, var bool: once
) :: cache_result =
  let {
    array[int] of int: marks = stretch_internal_marks(plan);
    int: parts = length(marks) - 1;
    array[int] of int: states = [
      if not stretch_internal_has_automaton(method) then stretch_internal_NO_AUTOMATON
      else card(index_set_1of2(stretch_internal_automaton(
        rules, stretch_internal_used(rules, held, stretch_internal_once), stretch_internal_once
      ))) endif
      | k in 1..parts,
        method = plan[marks[k] + stretch_internal_METHOD],
        rules = array1d(plan[marks[k] + stretch_internal_RULES..marks[k + 1] - 1])
    ];
    bool: result = trace(
      "% " ++ name ++ " on \(n) cells: solver " ++ stretch_internal_solver
      ++ ", encoding \(stretch_internal_encoding) ("
      ++ if occurs(stretch_encoding) then "set by stretch_encoding"
        else "chosen for the solver" endif
      ++ "), "
      ++ if parts = 0 then "no rule matters" elseif parts = 1 then "not split"
      else "split in \(parts)" endif
      ++ if sum(found in states)(found != stretch_internal_NO_AUTOMATON) > 1
        then ", as one automaton would pass a limit" else "" endif
      ++ "\n" ++ concat([
        stretch_internal_describe(
          plan[marks[k] + stretch_internal_METHOD],
          array1d(plan[marks[k] + stretch_internal_RULES..marks[k + 1] - 1]), states[k]
        )
        | k in 1..parts
      ])
    );
  } in assert(is_fixed(once), "", result);

function string: stretch_internal_describe(int: method, array[int] of int: rules, int: states) =
  "%   " ++ join(", ", [
    "\(found) " ++ stretch_internal_KIND_NAMES[kind]
    | kind in index_set(stretch_internal_KIND_NAMES),
      found = card(stretch_internal_places_of(rules, {kind}))
    where found > 0
  ])
  ++ ": " ++ stretch_internal_METHOD_NAMES[stretch_internal_plain_method(method)]
  ++ if method = stretch_internal_BY_CLAUSES then stretch_internal_why_apart(rules) else "" endif
  ++ if states != stretch_internal_NO_AUTOMATON then "; \(states) states" else "" endif
  ++ if method > stretch_internal_UNROLLED then "; read for more than one turn" else "" endif
  ++ "\n";

function string: stretch_internal_why_apart(array[int] of int: rules) =
  let {
    set of int: places = stretch_internal_proper(rules);
  } in
    if stretch_internal_hard_way = stretch_internal_CLAUSES then ""
    elseif not stretch_internal_builds_flows
      /\ stretch_internal_places_holding(rules, stretch_internal_SOFT) = places then
      ", as only a flow takes costs"
    elseif stretch_internal_apart(rules, stretch_internal_once) union stretch_internal_optional(rules) = places then
      ", as no automaton suits them"
    elseif stretch_internal_builds_flows /\ stretch_internal_are_linear(rules) then
      ", which are one inequality each"
    elseif stretch_internal_hard_way = stretch_internal_COUNTER then
      ", as the counter cannot take these"
    elseif stretch_internal_hard_way = stretch_internal_ADAPTIVE then
      ", which suit a cycle, a large automaton or the rules beside a counter"
    else ", as an automaton would pass a limit" endif;
