% Generated from stretch_mzn/templates/library/kinds/avoid.mzn.j2. Do not edit.
include "stretch_internal/rule_set_checks.mzn";

/** @group globals.extensional
  The soft rule that \a price is paid each time that consecutive cells lie in these \a groups, in
  this order. stretch_avoid([NIGHT, OFF, DAY], 10) costs 10 for each quick return to a day shift.
  Occurrences may overlap, and may begin in the history.
*/
function array[int] of int: stretch_avoid(array[int] of set of $$E: groups, int: price) =
  stretch_internal_noting_enum(
    "\(if forall(group in groups)(group subset 1..1) then {item | group in groups, item in group} else {} endif)", if forall(group in groups)(group subset 1..1) then {item | group in groups, item in group} else {} endif,
    stretch_internal_avoid([item | item in groups], price)
  );

function array[int] of int: stretch_avoid(array[int] of $$E: values, int: price) =
  stretch_internal_noting_enum(
    "\({item | item in values})", {item | item in values},
    stretch_internal_avoid([{item} | item in values], price)
  );

function array[int] of int: stretch_avoid(array[int] of bool: values, int: price) =
  stretch_internal_avoid([{bool2int(item)} | item in values], price);

% These only explain a mistake.
function array[int] of int: stretch_avoid(set of int: values, int: price) =
  assert(
    false,
    "stretch_avoid: a set has no order. Write the sequence in square brackets, as in "
      ++ "stretch_avoid([NIGHT, DAY], 10)",
    []
  );

function array[int] of int: stretch_avoid(array[int] of var $$E: values, var int: price) =
  assert(
    false,
    "stretch_avoid: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_avoid([NIGHT, DAY], k), cost))",
    []
  );

function array[int] of int: stretch_avoid(array[int] of var set of $$E: groups, var int: price) =
  assert(
    false,
    "stretch_avoid: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_avoid([NIGHT, DAY], k), cost))",
    []
  );
