% Generated from stretch_mzn/templates/library/kinds/window.mzn.j2. Do not edit.
include "stretch_internal/rule_set_checks.mzn";

/** @group globals.extensional
  The rule that in every \a width consecutive cells, the number that lie in \a group is in the
  range \a counts. stretch_window({DAY, NIGHT}, 7, 0..5) allows five working days in any seven. A
  window that reaches past a closed end keeps only its maximum. Past an open end, it keeps the
  part of its minimum that the cells out of sight could not make up.
*/
function array[int] of int: stretch_window(set of $$E: group, int: width, set of int: counts) =
  stretch_internal_noting_enum(
    "\(group)", group,
    stretch_internal_window("\(group)", group, width, counts)
  );

function array[int] of int: stretch_window($$E: group, int: width, set of int: counts) =
  stretch_internal_noting_enum(
    "\({group})", {group},
    stretch_internal_window("\({group})", {group}, width, counts)
  );

function array[int] of int: stretch_window(bool: group, int: width, set of int: counts) =
  stretch_internal_window("\({bool2int(group)})", {bool2int(group)}, width, counts);

/** @group globals.extensional
  The rule that in every \a width consecutive cells, the sum of the weights is in the range
  \a sums. A cell that holds \a values[k] weighs \a weights[k], and any other weighs 0.
  stretch_window([DAY, NIGHT], [8, 12], 7, 0..48) allows 48 hours in any seven days.
*/
function array[int] of int: stretch_window(
  array[int] of $$E: values, array[int] of int: weights, int: width, set of int: sums
) =
  let {
    array[int] of string: names = [show(value) | value in values];
    array[int] of int: numbers = [value | value in values];
    array[int] of int: distinct =
      stretch_internal_distinct_weights("stretch_window", names, numbers, weights);
    array[int] of int: rule = stretch_internal_window(
      "[" ++ join(", ", names) ++ "]", "sums",
      stretch_internal_by_weight(numbers, array1d(weights), distinct), distinct, width, sums
    );
  } in stretch_internal_noting_enum(
    "\({item | item in values})", {item | item in values},
    rule
  );

function array[int] of int: stretch_window(
  array[int] of bool: values, array[int] of int: weights, int: width, set of int: sums
) =
  let {
    array[int] of string: names = [show(value) | value in values];
    array[int] of int: numbers = [bool2int(value) | value in values];
    array[int] of int: distinct =
      stretch_internal_distinct_weights("stretch_window", names, numbers, weights);
    array[int] of int: rule = stretch_internal_window(
      "[" ++ join(", ", names) ++ "]", "sums",
      stretch_internal_by_weight(numbers, array1d(weights), distinct), distinct, width, sums
    );
  } in rule;


% These only explain a mistake.
function array[int] of int: stretch_window(
  var set of $$T: group, var int: width, var set of int: counts
) =
  assert(
    false,
    "stretch_window: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_window(NIGHT, 7, 0..k)))",
    []
  );

function array[int] of int: stretch_window(
  var $$T: group, var int: width, var set of int: counts
) =
  assert(
    false,
    "stretch_window: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_window(NIGHT, 7, 0..k)))",
    []
  );

function array[int] of int: stretch_window(
  array[int] of var $$E: values, array[int] of var int: weights, var int: width,
  var set of int: sums
) =
  assert(
    false,
    "stretch_window: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_window([DAY, NIGHT], [8, 12], 7, 0..k)))",
    []
  );

function array[int] of int: stretch_window(any $T: group, var int: width, var int: number) =
  assert(
    false,
    "stretch_window: give the counts as a range, not as one number. Write "
      ++ "stretch_window(NIGHT, 7, 3..3) for exactly 3, ..3 for at most 3, or 3..infinity for at"
      ++ " least 3",
    []
  );

function array[int] of int: stretch_window(
  array[int] of var $$E: values, array[int] of var int: weights, var int: width, var int: number
) =
  assert(
    false,
    "stretch_window: give the sums as a range, not as one number. Write "
      ++ "stretch_window([DAY, NIGHT], [1, 2], 7, 3..3) for exactly 3, ..3 for at most 3, or "
      ++ "3..infinity for at least 3",
    []
  );

function array[int] of int: stretch_window(
  set of $$E: values, array[int] of int: weights, int: width, set of int: sums
) =
  assert(
    false,
    "stretch_window: a set has no order, so it cannot pair values with weights. Write both "
      ++ "in square brackets, as in stretch_window([DAY, NIGHT], [8, 12], 7, 0..48)",
    []
  );

function array[int] of int: stretch_window(
  array[int] of $$E: values, set of int: weights, int: width, set of int: sums
) =
  assert(
    false,
    "stretch_window: a set has no order, so it cannot pair values with weights. Write both "
      ++ "in square brackets, as in stretch_window([DAY, NIGHT], [8, 12], 7, 0..48)",
    []
  );
