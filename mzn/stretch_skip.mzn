% Generated from stretch_mzn/templates/library/kinds/skip.mzn.j2. Do not edit.
include "stretch_internal/rule_set_checks.mzn";

/** @group globals.extensional
  The same \a rules, but they see the sequence and its history without the cells that lie in
  \a group. With stretch_skip(LEAVE, stretch_span(WORK, 2..5)), a day of leave neither ends a
  stretch of work nor counts in it. Other rules still see every cell.
*/
function array[int] of int: stretch_skip(set of $$E: group, array[int] of int: rules) =
  stretch_internal_noting_enum(
    "\(group)", group,
    stretch_internal_skip("\(group)", group, rules)
  );

function array[int] of int: stretch_skip($$E: group, array[int] of int: rules) =
  stretch_internal_noting_enum(
    "\({group})", {group},
    stretch_internal_skip("\({group})", {group}, rules)
  );

function array[int] of int: stretch_skip(bool: group, array[int] of int: rules) =
  stretch_internal_skip("\({bool2int(group)})", {bool2int(group)}, rules);
