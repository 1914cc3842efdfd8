% Generated from stretch_mzn/templates/library/public/stretch_ends.mzn.j2. Do not edit.
include "stretch_internal/layout.mzn";

/** @group globals.extensional
  The sequence began earlier, out of sight. So a stretch that includes the first cell may be
  shorter than its minimum.
*/
array[int] of int: stretch_open_start = stretch_internal_of_ends({stretch_internal_OPEN_START});

/** @group globals.extensional
  The sequence goes on afterwards, out of sight. So a stretch that includes the last cell may be
  shorter than its minimum.
*/
array[int] of int: stretch_open_end = stretch_internal_of_ends({stretch_internal_OPEN_END});

/** @group globals.extensional
  The first cell follows the last, without end, as in a rotating roster. The cost is that of one
  turn. A stretch of all the cells is endless.
*/
array[int] of int: stretch_repeating = stretch_internal_of_ends({stretch_internal_REPEATING});

/** @group globals.extensional
  The known values \a past come just before the sequence. They may break the rules, but a stretch
  that runs to their end counts with its whole span. After stretch_history([OFF, NIGHT]), a night
  in the first cell is the second of its stretch.
*/
function array[int] of int: stretch_history(array[int] of $$E: past) =
  stretch_internal_history(array1d(past));

function array[int] of int: stretch_history(array[int] of bool: past) =
  stretch_internal_history([bool2int(b) | b in past]);

% These only explain a mistake. MiniZinc would take a set for a sequence with no word.
function array[int] of int: stretch_history(set of int: past) =
  if card(past) <= 1 \/ trace(
    "Warning: stretch_history: the past is a set, so it is read in ascending order and without "
      ++ "repeats. Write it in square brackets, as in stretch_history([NIGHT, NIGHT, OFF])\n"
  ) then stretch_internal_history([value | value in past]) else [] endif;

function array[int] of int: stretch_history(array[int] of var opt $$E: past) =
  assert(
    false,
    "stretch_history: the past holds variables or optional cells, but must be known when "
      ++ "the model is compiled. If the solver decides the earlier cells too, judge both parts "
      ++ "as one sequence: stretch_all(earlier ++ x, rules)",
    []
  );
