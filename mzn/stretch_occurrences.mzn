% Generated from stretch_mzn/templates/library/kinds/occurrences.mzn.j2. Do not edit.
include "stretch_internal/rule_set_checks.mzn";

/** @group globals.extensional
  These \a rules see one Boolean for each cell, which is true where consecutive cells that lie in
  these \a groups end. They may begin in the history. stretch_occurrences([DAY, NIGHT],
  stretch_total(true, 0..2)) allows two changes to nights.
*/
function array[int] of int: stretch_occurrences(
  array[int] of set of $$E: groups, array[int] of int: rules
) =
  stretch_internal_noting_enum(
    "\(if forall(group in groups)(group subset 1..1) then {item | group in groups, item in group} else {} endif)", if forall(group in groups)(group subset 1..1) then {item | group in groups, item in group} else {} endif,
    stretch_internal_occurrences([item | item in groups], rules)
  );

function array[int] of int: stretch_occurrences(
  array[int] of $$E: values, array[int] of int: rules
) =
  stretch_internal_noting_enum(
    "\({item | item in values})", {item | item in values},
    stretch_internal_occurrences([{item} | item in values], rules)
  );

function array[int] of int: stretch_occurrences(
  array[int] of bool: values, array[int] of int: rules
) =
  stretch_internal_occurrences([{bool2int(item)} | item in values], rules);

% These only explain a mistake.
function array[int] of int: stretch_occurrences(set of int: values, array[int] of int: rules) =
  assert(
    false,
    "stretch_occurrences: a set has no order. Write the sequence in square brackets, as in "
      ++ "stretch_occurrences([DAY, NIGHT], rules)",
    []
  );

function array[int] of int: stretch_occurrences(var $$E: value, array[int] of int: rules) =
  assert(
    false,
    "stretch_occurrences: give a sequence, not one value. Write it in square brackets, as "
      ++ "in stretch_occurrences([NIGHT], rules)",
    []
  );

function array[int] of int: stretch_occurrences(
  array[int] of var $$E: values, array[int] of var int: rules
) =
  assert(
    false,
    "stretch_occurrences: an argument is a variable, but a rule must be known when the "
      ++ "model is compiled. To let the solver choose it, post a rule for each choice: forall(k "
      ++ "in dom(v))(v = k -> stretch_all(x, stretch_occurrences([DAY, k], rules)))",
    []
  );
