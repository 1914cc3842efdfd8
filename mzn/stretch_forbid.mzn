% Generated from stretch_mzn/templates/library/kinds/forbid.mzn.j2. Do not edit.
include "stretch_internal/rule_set_checks.mzn";

/** @group globals.extensional
  The rule that no consecutive cells lie in these \a groups, in this order. stretch_forbid([NIGHT,
  DAY]) bars a day shift right after a night.
*/
function array[int] of int: stretch_forbid(array[int] of set of $$E: groups) =
  stretch_internal_noting_enum(
    "\(if forall(group in groups)(group subset 1..1) then {item | group in groups, item in group} else {} endif)", if forall(group in groups)(group subset 1..1) then {item | group in groups, item in group} else {} endif,
    stretch_internal_forbid([item | item in groups])
  );

function array[int] of int: stretch_forbid(array[int] of $$E: values) =
  stretch_internal_noting_enum(
    "\({item | item in values})", {item | item in values},
    stretch_internal_forbid([{item} | item in values])
  );

function array[int] of int: stretch_forbid(array[int] of bool: values) =
  stretch_internal_forbid([{bool2int(item)} | item in values]);

% These only explain a mistake. MiniZinc would take a set for a sequence with no word.
function array[int] of int: stretch_forbid(set of $$E: values) =
  stretch_internal_forbid_set([show(value) | value in values], values);

function array[int] of int: stretch_forbid(array[int] of var $$E: values) =
  assert(
    false,
    "stretch_forbid: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_forbid([NIGHT, k])))",
    []
  );
