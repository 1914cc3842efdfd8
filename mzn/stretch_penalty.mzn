% Generated from stretch_mzn/templates/library/kinds/penalty.mzn.j2. Do not edit.
include "stretch_internal/rule_set_checks.mzn";

/** @group globals.extensional
  The soft rule that a stretch of \a group costs \a under for each cell by which it is shorter
  than the range \a spans, and \a over for each cell by which it is longer. A stretch that touches
  an open end pays no \a under.
*/
function array[int] of int: stretch_penalty(
  set of $$E: group, set of int: spans, int: under, int: over
) =
  stretch_internal_noting_enum(
    "\(group)", group,
    stretch_internal_penalty("\(group)", group, spans, under, over)
  );

function array[int] of int: stretch_penalty(
  $$E: group, set of int: spans, int: under, int: over
) =
  stretch_internal_noting_enum(
    "\({group})", {group},
    stretch_internal_penalty("\({group})", {group}, spans, under, over)
  );

function array[int] of int: stretch_penalty(
  bool: group, set of int: spans, int: under, int: over
) =
  stretch_internal_penalty("\({bool2int(group)})", {bool2int(group)}, spans, under, over);

% These only explain a mistake.
function array[int] of int: stretch_penalty(
  var set of $$T: group, var set of int: spans, var int: under, var int: over
) =
  assert(
    false,
    "stretch_penalty: an argument is a variable, but a rule must be known when the model is"
      ++ " compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_penalty(NIGHT, 1..k, 5, 5), cost))",
    []
  );

function array[int] of int: stretch_penalty(
  var $$T: group, var set of int: spans, var int: under, var int: over
) =
  assert(
    false,
    "stretch_penalty: an argument is a variable, but a rule must be known when the model is"
      ++ " compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_penalty(NIGHT, 1..k, 5, 5), cost))",
    []
  );

function array[int] of int: stretch_penalty(
  any $T: group, var int: number, var int: under, var int: over
) =
  assert(
    false,
    "stretch_penalty: give the spans as a range, not as one number. Write "
      ++ "stretch_penalty(NIGHT, 3..3, 5, 5) for exactly 3, ..3 for at most 3, or 3..infinity "
      ++ "for at least 3",
    []
  );
