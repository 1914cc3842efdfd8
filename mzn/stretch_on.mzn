% Generated from stretch_mzn/templates/library/kinds/on.mzn.j2. Do not edit.
include "stretch_internal/rule_set_checks.mzn";

/** @group globals.extensional
  The same \a rules, but only for the sequences and windows that begin on one of the \a days of a
  \a period. The first cell is day 1, so if it is a Monday, stretch_on({6}, 7,
  stretch_forbid([WORK, OFF])) says that who works on Saturday works on Sunday. The rules are
  calls of stretch_forbid, stretch_avoid and stretch_window.
*/
function array[int] of int: stretch_on(set of int: days, int: period, array[int] of int: rules) =
  stretch_internal_on(days, period, array1d(rules));

function array[int] of int: stretch_on(int: day, int: period, array[int] of int: rules) =
  stretch_internal_on({day}, period, array1d(rules));

% This only explains a mistake.
function array[int] of int: stretch_on(
  var set of $$T: days, var int: period, array[int] of var int: rules
) =
  assert(
    false,
    "stretch_on: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_on({k}, 7, rules)))",
    []
  );
