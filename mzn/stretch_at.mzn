% Generated from stretch_mzn/templates/library/public/stretch_at.mzn.j2. Do not edit.
include "stretch_internal/rule_set_checks.mzn";

/** @group globals.extensional
  The same \a rules, but only for the sequences and windows that begin on one of the \a days of x.
  The first cell is day 1, and a day past x has no effect. stretch_at(10, stretch_window(WORK, 7,
  0..0)) is a week's leave from day 10. The rules are calls of stretch_forbid, stretch_avoid and
  stretch_window.
*/
function array[int] of int: stretch_at(set of int: days, array[int] of int: rules) =
  stretch_internal_at(days, array1d(rules));

function array[int] of int: stretch_at(int: day, array[int] of int: rules) =
  stretch_internal_at({day}, array1d(rules));
