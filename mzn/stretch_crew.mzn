% Generated from stretch_mzn/templates/library/public/stretch_crew.mzn.j2. Do not edit.
include "stretch_all.mzn";
include "stretch_internal/crew_flow.mzn";
include "stretch_internal/crew_rows.mzn";

/** @group globals.extensional
  Some number of sequences, perhaps none, each obey the \a rules, and \a cover[d, v] of them hold
  the value v on the day d. \a cost is the sum of their costs. The result is for stretch_rows. It
  stands only at the root.
*/
function array[int] of var int: stretch_crew(
  array[$$D, $$E] of var int: cover, array[int] of int: rules, var int: cost
) =
  if
    stretch_internal_can_be_crew(cover, array1d(rules), true)
    /\ stretch_internal_warn_outside_enum(enum_of(index_set_2of2(cover)), array1d(rules))
  then
    stretch_internal_crew(cover, array1d(rules), cost)
  else [] endif;

/** @group globals.extensional
  Some number of sequences, perhaps none, each obey the \a rules, and \a cover[d, v] of them hold
  the value v on the day d. All the rules are hard. The result is for stretch_rows. It stands only
  at the root.
*/
function array[int] of var int: stretch_crew(
  array[$$D, $$E] of var int: cover, array[int] of int: rules
) =
  if
    stretch_internal_can_be_crew(cover, array1d(rules), false)
    /\ stretch_internal_warn_outside_enum(enum_of(index_set_2of2(cover)), array1d(rules))
  then
    stretch_internal_crew(cover, array1d(rules), 0)
  else [] endif;

/** @group globals.extensional
  The sequences of a \a crew that is known, a row for each from 1, with the days as columns.
  \a values is the second index set of its cover. Write stretch_rows(Shift, fix(crew)) in output.
*/
function array[int, int] of $$E: stretch_rows(set of $$E: values, array[int] of int: crew) =
  let {
    array[int, int] of int: rows = stretch_internal_rows(values, array1d(crew));
  } in arrayXd(rows, [to_enum(values, v) | v in array1d(rows)]);

% These only explain a mistake.
function array[int] of var int: stretch_crew(
  array[int] of var int: cover, array[int] of int: rules, var int: cost
) =
  assert(
    false,
    "stretch_crew: the cover has one dimension, but needs two: the days, and all the "
      ++ "values, with the days off too. Declare array[Day, Shift] of var 0..500: cover",
    []
  );

function array[int] of var int: stretch_crew(
  array[int, int, int] of var int: cover, array[int] of int: rules, var int: cost
) =
  assert(
    false,
    "stretch_crew: the cover has three dimensions, but needs two: the days, and all the "
      ++ "values, with the days off too. Declare array[Day, Shift] of var 0..500: cover",
    []
  );

function array[int] of var int: stretch_crew(
  array[int] of var int: cover, array[int] of int: rules
) =
  assert(
    false,
    "stretch_crew: the cover has one dimension, but needs two: the days, and all the "
      ++ "values, with the days off too. Declare array[Day, Shift] of var 0..500: cover",
    []
  );

function array[int] of var int: stretch_crew(
  array[int, int, int] of var int: cover, array[int] of int: rules
) =
  assert(
    false,
    "stretch_crew: the cover has three dimensions, but needs two: the days, and all the "
      ++ "values, with the days off too. Declare array[Day, Shift] of var 0..500: cover",
    []
  );

function array[int, int] of $$E: stretch_rows(set of $$E: values, array[int, int] of int: cover) =
  assert(
    false,
    "stretch_rows: the array is no crew, and a cover alone does not tell the rows. Keep the"
      ++ " result of stretch_crew, as in any: crew = stretch_crew(cover, rules), and give it "
      ++ "fix(crew)",
    array2d(1..0, 1..0, [value | value in values where false])
  );

function array[int, int] of var $$E: stretch_rows(
  set of $$E: values, array[int] of var int: crew
) =
  assert(
    false,
    "stretch_rows: the crew is not known until it is solved, so no constraint can speak of "
      ++ "its rows. Write stretch_rows(Shift, fix(crew)) in output, or for an array that is "
      ++ "output_only",
    array2d(1..0, 1..0, [value | value in values where false])
  );
