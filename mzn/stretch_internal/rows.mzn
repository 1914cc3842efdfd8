% Generated from stretch_mzn/templates/library/internal/rows.mzn.j2. Do not edit.
% Private: hands each rule of a row to the solver `stretch`, as its machine beside its clauses.
%
% A cell that holds values[k] reads letters[k]. The machine is laid out as machines.mzn says, with
% `width` letters, and is empty if it would be too large. x begins in the state `start`. A rule that
% `is_sum` is a few inequalities, which a linear program takes well even with no machine.

include "dispatch.mzn";

% `holds` is true. As an argument, it keeps MiniZinc from finding a contradiction by itself, and so
% the solver can say whose rules they are.
predicate stretch_hard_rule(
  array[int] of var int: x, array[int] of int: values, array[int] of int: letters, int: width,
  array[int] of int: machine, int: start, bool: is_sum, var bool: holds
);

% `cost` equals `charge`, and is the weight of x in the machine.
predicate stretch_soft_rule(
  array[int] of var int: x, array[int] of int: values, array[int] of int: letters, int: width,
  array[int] of int: machine, int: start, bool: is_sum, var int: charge, var int: cost
);

test stretch_internal_is_row(array[int] of var int: x, set of int: ends) =
  if stretch_internal_solver_takes_rows /\ not (stretch_internal_REPEATING in ends) then
    card(stretch_internal_held(x)) <= 100
  else false endif;

predicate stretch_internal_hard_rule_of_row(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    array[int] of int: values = [value | value in stretch_internal_held(x)];
    array[int] of int: letters = stretch_internal_letters(rule, values, stretch_internal_once);
    array[int] of int: machine = stretch_internal_row_machine(rule, ends, stretch_internal_once);
    array[int] of int: facts = stretch_internal_row_facts(rule, ends, past, stretch_internal_once);
    array[1..1] of var bool: holds = [stretch_internal_holds(x, rule, ends, past, {1}, 1)];
  } in stretch_hard_rule(x, values, letters, facts[1], machine, facts[2], facts[3] = 1, holds[1]);

% The cost is a variable of its own, since MiniZinc would write the terms of a sum in its place.
function var int: stretch_internal_soft_rule_of_row(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) :: promise_total =
  let {
    array[int] of int: values = [value | value in stretch_internal_held(x)];
    array[int] of int: letters = stretch_internal_letters(rule, values, stretch_internal_once);
    array[int] of int: machine = stretch_internal_row_machine(rule, ends, stretch_internal_once);
    array[int] of int: facts = stretch_internal_row_facts(rule, ends, past, stretch_internal_once);
    var int: charge = stretch_internal_charge(x, rule, ends, past, {1}, 1);
    var max(0, lb(charge))..ub(charge): cost;
    constraint stretch_soft_rule(x, values, letters, facts[1], machine, facts[2], facts[3] = 1, charge, cost);
  } in cost;

function array[int] of int: stretch_internal_letters(
  array[int] of int: rule, array[int] of int: values, var bool: once
) :: cache_result =
  let {
    array[int] of int: result = stretch_internal_classify(values, stretch_internal_classes(rule));
  } in assert(is_fixed(once), "", result);

function array[int] of int: stretch_internal_row_machine(
  array[int] of int: rule, set of int: ends, var bool: once
) :: cache_result =
  let {
    array[int] of int: samples =
      [stretch_internal_sample(class) | class in stretch_internal_classes(rule)];
    array[int] of int: result =
      stretch_internal_machine(rule, ends, samples, 5000 div length(samples));
  } in assert(is_fixed(once), "", result);

% The width, the start, and 1 for a sum.
function array[int] of int: stretch_internal_row_facts(
  array[int] of int: rule, set of int: ends, array[int] of int: past, var bool: once
) :: cache_result =
  let {
    array[int] of set of int: classes = stretch_internal_classes(rule);
    array[int] of int: machine = stretch_internal_row_machine(rule, ends, stretch_internal_once);
    int: start =
      if length(machine) = 0 then 0
      else stretch_internal_state_after(
        stretch_internal_by_state(machine, length(classes)), ends, classes, past
      ) endif;
    bool: is_sum = stretch_internal_kinds_in(rule) intersect stretch_internal_SUMMING != {};
    array[int] of int: result = [length(classes), start, bool2int(is_sum)];
  } in assert(is_fixed(once), "", result);
