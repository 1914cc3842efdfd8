% Generated from stretch_mzn/templates/library/kinds/total.mzn.j2. Do not edit.
include "stretch_internal/rule_set_checks.mzn";

/** @group globals.extensional
  The rule that the number of all the cells that lie in \a group is in the range \a counts.
  stretch_total({DAY, NIGHT}, 18..20) asks for 18 to 20 shifts. No end changes it: the history
  does not count, and a repeating sequence counts one turn.
*/
function array[int] of int: stretch_total(set of $$E: group, set of int: counts) =
  stretch_internal_noting_enum(
    "\(group)", group,
    stretch_internal_total("\(group)", group, counts)
  );

function array[int] of int: stretch_total($$E: group, set of int: counts) =
  stretch_internal_noting_enum(
    "\({group})", {group},
    stretch_internal_total("\({group})", {group}, counts)
  );

function array[int] of int: stretch_total(bool: group, set of int: counts) =
  stretch_internal_total("\({bool2int(group)})", {bool2int(group)}, counts);

/** @group globals.extensional
  The rule that the sum of the weights of all the cells is in the range \a sums. A cell that holds
  \a values[k] weighs \a weights[k], and any other weighs 0.
*/
function array[int] of int: stretch_total(
  array[int] of $$E: values, array[int] of int: weights, set of int: sums
) =
  let {
    array[int] of string: names = [show(value) | value in values];
    array[int] of int: numbers = [value | value in values];
    array[int] of int: distinct =
      stretch_internal_distinct_weights("stretch_total", names, numbers, weights);
    array[int] of int: rule = stretch_internal_total(
      "[" ++ join(", ", names) ++ "]", "sums",
      stretch_internal_by_weight(numbers, array1d(weights), distinct), distinct, sums
    );
  } in stretch_internal_noting_enum(
    "\({item | item in values})", {item | item in values},
    rule
  );

function array[int] of int: stretch_total(
  array[int] of bool: values, array[int] of int: weights, set of int: sums
) =
  let {
    array[int] of string: names = [show(value) | value in values];
    array[int] of int: numbers = [bool2int(value) | value in values];
    array[int] of int: distinct =
      stretch_internal_distinct_weights("stretch_total", names, numbers, weights);
    array[int] of int: rule = stretch_internal_total(
      "[" ++ join(", ", names) ++ "]", "sums",
      stretch_internal_by_weight(numbers, array1d(weights), distinct), distinct, sums
    );
  } in rule;


% These only explain a mistake.
function array[int] of int: stretch_total(var set of $$T: group, var set of int: counts) =
  assert(
    false,
    "stretch_total: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_total(NIGHT, 0..k)))",
    []
  );

function array[int] of int: stretch_total(var $$T: group, var set of int: counts) =
  assert(
    false,
    "stretch_total: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_total(NIGHT, 0..k)))",
    []
  );

function array[int] of int: stretch_total(
  array[int] of var $$E: values, array[int] of var int: weights, var set of int: sums
) =
  assert(
    false,
    "stretch_total: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_total([DAY, NIGHT], [8, 12], 0..k)))",
    []
  );

function array[int] of int: stretch_total(any $T: group, var int: number) =
  assert(
    false,
    "stretch_total: give the counts as a range, not as one number. Write "
      ++ "stretch_total(NIGHT, 3..3) for exactly 3, ..3 for at most 3, or 3..infinity for at "
      ++ "least 3",
    []
  );

function array[int] of int: stretch_total(
  array[int] of var $$E: values, array[int] of var int: weights, var int: number
) =
  assert(
    false,
    "stretch_total: give the sums as a range, not as one number. Write stretch_total([DAY, "
      ++ "NIGHT], [1, 2], 3..3) for exactly 3, ..3 for at most 3, or 3..infinity for at least 3",
    []
  );

function array[int] of int: stretch_total(
  set of $$E: values, array[int] of int: weights, set of int: sums
) =
  assert(
    false,
    "stretch_total: a set has no order, so it cannot pair values with weights. Write both "
      ++ "in square brackets, as in stretch_total([DAY, NIGHT], [8, 12], 0..48)",
    []
  );

function array[int] of int: stretch_total(
  array[int] of $$E: values, set of int: weights, set of int: sums
) =
  assert(
    false,
    "stretch_total: a set has no order, so it cannot pair values with weights. Write both "
      ++ "in square brackets, as in stretch_total([DAY, NIGHT], [8, 12], 0..48)",
    []
  );
