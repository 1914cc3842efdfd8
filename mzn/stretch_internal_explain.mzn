% Private: what `stretch_explain` prints.

include "stretch_internal_plan.mzn";

function bool: stretch_internal_explain(
  string: name, array[int] of int: plan, set of int: held, int: n, var bool: once
) :: cache_result =
  let {
    array[int] of int: cuts = stretch_internal_cuts(plan);
    int: steps = length(cuts) - 1;
    array[int] of int: states = [
      if (plan[cuts[k] + 1] - 1) mod stretch_internal_UNROLLED + 1 > stretch_internal_BY_FLOW then
        -1
      else card(index_set_1of2(stretch_internal_automaton(
        rules, stretch_internal_used(rules, held, stretch_internal_once), stretch_internal_once
      ))) endif
      | k in 1..steps, rules = array1d(plan[cuts[k] + 2..cuts[k + 1] - 1])
    ];
    bool: result = trace(
      "% " ++ name ++ " on \(n) cells: solver "
      ++ if stretch_internal_on_linear then "linear"
        elseif stretch_internal_on_chuffed then "Chuffed"
        else "Gecode or unknown" endif
      ++ ", encoding \(stretch_internal_encoding) ("
      ++ if occurs(stretch_encoding) then "set by stretch_encoding"
        else "chosen for the solver" endif
      ++ "), "
      ++ if steps = 0 then "no rule matters" elseif steps = 1 then "not split"
      else "split in \(steps)" endif
      ++ if sum(found in states)(found >= 0) > 1 then ", as one automaton would pass a limit"
        else "" endif
      ++ "\n" ++ concat([
        stretch_internal_describe(array1d(plan[cuts[k] + 1..cuts[k + 1] - 1]), states[k])
        | k in 1..steps
      ])
    );
  } in assert(is_fixed(once), "", result);

% A method and its rules, with the number of states if it has an automaton.
function string: stretch_internal_describe(array[int] of int: step, int: states) =
  let {
    int: method = (step[1] - 1) mod stretch_internal_UNROLLED + 1;
    array[int] of string: kinds = ["span", "forbid", "rest", "penalty", "price"];
    array[int] of string: methods = [
      "regular, over one automaton",
      "regular, over one automaton that carries the state at the seam",
      "a flow through one automaton",
      "start and stop inequalities, as no other rule shares these values",
      "a counter, which is small for many values and long spans",
      "Boolean windows",
    ];
  } in
    "%   " ++ join(", ", [
      "\(found) " ++ kinds[kind]
      | kind in index_set(kinds), found = card(stretch_internal_places_of(step, {kind}))
      where found > 0
    ])
    ++ ": " ++ methods[method]
    ++ if method = stretch_internal_BY_CLAUSES then stretch_internal_why_windows(step) else "" endif
    ++ if states >= 0 then "; \(states) states" else "" endif
    ++ if step[1] > method then "; unrolled past the seam" else "" endif
    ++ "\n";

function string: stretch_internal_why_windows(array[int] of int: rules) =
  let {
    set of int: kinds = {rules[place + 1] | place in stretch_internal_proper(rules)};
    bool: linear = stretch_internal_encoding = "linear";
  } in
    if stretch_internal_encoding = "clauses" then ""
    elseif kinds subset stretch_internal_SOFT /\ not linear then ", as only a flow takes costs"
    elseif kinds = {stretch_internal_FORBID} /\ linear then ", which are one inequality each"
    elseif stretch_internal_encoding = "counter" then ", as the counter cannot take these"
    elseif stretch_internal_encoding = "adaptive" then
      ", which suit a cycle, a large automaton or the rules beside a counter"
    else ", as an automaton would pass a limit" endif;
