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
      "Boolean windows, for what has no automaton here",
    ];
  } in
    "%   " ++ join(", ", [
      "\(found) " ++ kinds[kind]
      | kind in index_set(kinds), found = card(stretch_internal_places_of(step, {kind}))
      where found > 0
    ])
    ++ ": " ++ methods[method]
    ++ if states >= 0 then "; \(states) states" else "" endif
    ++ if step[1] > method then "; unrolled past the seam" else "" endif
    ++ "\n";
