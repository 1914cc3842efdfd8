% Generated from stretch_mzn/templates/library/kinds/per.mzn.j2. Do not edit.
include "stretch_internal/rule_set_checks.mzn";

/** @group globals.extensional
  These \a rules see one Boolean for each \a period, which is true where any of those \a days
  holds a value of \a group. The first cell is day 1, so if it is a Monday, stretch_per({6, 7}, 7,
  WORK, stretch_window(true, 3, 0..1)) allows one weekend in three.
*/
function array[int] of int: stretch_per(
  set of int: days, int: period, set of $$E: group, array[int] of int: rules
) =
  stretch_internal_noting_enum(
    "\(group)", group,
    stretch_internal_per(days, period, group, array1d(rules))
  );

function array[int] of int: stretch_per(
  set of int: days, int: period, $$E: group, array[int] of int: rules
) =
  stretch_internal_noting_enum(
    "\({group})", {group},
    stretch_internal_per(days, period, {group}, array1d(rules))
  );

function array[int] of int: stretch_per(
  set of int: days, int: period, bool: group, array[int] of int: rules
) =
  stretch_internal_per(days, period, {bool2int(group)}, array1d(rules));

function array[int] of int: stretch_per(
  int: day, int: period, set of $$E: group, array[int] of int: rules
) =
  stretch_internal_noting_enum(
    "\(group)", group,
    stretch_internal_per({day}, period, group, array1d(rules))
  );

function array[int] of int: stretch_per(
  int: day, int: period, $$E: group, array[int] of int: rules
) =
  stretch_internal_noting_enum(
    "\({group})", {group},
    stretch_internal_per({day}, period, {group}, array1d(rules))
  );

function array[int] of int: stretch_per(
  int: day, int: period, bool: group, array[int] of int: rules
) =
  stretch_internal_per({day}, period, {bool2int(group)}, array1d(rules));

% These only explain a mistake.
function array[int] of int: stretch_per(any $T: days, int: period, array[int] of int: rules) =
  assert(
    false,
    "stretch_per: the group is missing. Say which values make a period count, as in "
      ++ "stretch_per({6, 7}, 7, WORK, stretch_total(true, 0..2))",
    []
  );

function array[int] of int: stretch_per(
  var set of int: days, var int: period, var set of $$T: group, array[int] of var int: rules
) =
  assert(
    false,
    "stretch_per: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_per({6, 7}, 7, k, rules)))",
    []
  );

function array[int] of int: stretch_per(
  var set of int: days, var int: period, var $$T: group, array[int] of var int: rules
) =
  assert(
    false,
    "stretch_per: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_per({6, 7}, 7, k, rules)))",
    []
  );

function array[int] of int: stretch_per(
  var int: day, var int: period, var set of $$T: group, array[int] of var int: rules
) =
  assert(
    false,
    "stretch_per: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_per({6, 7}, 7, k, rules)))",
    []
  );

function array[int] of int: stretch_per(
  var int: day, var int: period, var $$T: group, array[int] of var int: rules
) =
  assert(
    false,
    "stretch_per: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_per({6, 7}, 7, k, rules)))",
    []
  );
