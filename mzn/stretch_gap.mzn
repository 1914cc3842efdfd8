% Generated from stretch_mzn/templates/library/kinds/gap.mzn.j2. Do not edit.
include "stretch_internal/rule_set_checks.mzn";

/** @group globals.extensional
  The rule that at least \a least minutes pass from the end of each shift to the beginning of the
  next. A cell is a day. \a values[k] is a shift from \a begins[k] to \a ends[k], in minutes after
  its own day's midnight, and other values are free days.
*/
function array[int] of int: stretch_gap(
  array[int] of $$E: values, array[int] of int: begins, array[int] of int: ends, int: least
) =
  stretch_internal_gap(
    [show(value) | value in values], [value | value in values], array1d(begins), array1d(ends), least, {}, 0
  );

/** @group globals.extensional
  The same, but only after a stretch of at least \a from_span cells of \a group.
*/
function array[int] of int: stretch_gap(
  array[int] of $$E: values, array[int] of int: begins, array[int] of int: ends, int: least,
  set of $$E: group, int: from_span
) =
  stretch_internal_gap(
    [show(value) | value in values], [value | value in values], array1d(begins), array1d(ends), least,
    group, max(1, from_span)
  );

function array[int] of int: stretch_gap(
  array[int] of $$E: values, array[int] of int: begins, array[int] of int: ends, int: least,
  $$E: group, int: from_span
) =
  stretch_internal_gap(
    [show(value) | value in values], [value | value in values], array1d(begins), array1d(ends), least,
    {group}, max(1, from_span)
  );
