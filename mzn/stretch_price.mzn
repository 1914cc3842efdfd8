% Generated from stretch_mzn/templates/library/kinds/price.mzn.j2. Do not edit.
include "stretch_internal/rule_set_checks.mzn";

/** @group globals.extensional
  The soft rule that a stretch of \a group has a price by its span: the first of \a prices for a
  span of 1, the second for 2, and the last for any longer one. A stretch is charged when it ends,
  and is free if it touches an open end.
*/
function array[int] of int: stretch_price(set of $$E: group, array[int] of int: prices) =
  stretch_internal_noting_enum(
    "\(group)", group,
    stretch_internal_price("\(group)", group, prices)
  );

function array[int] of int: stretch_price($$E: group, array[int] of int: prices) =
  stretch_internal_noting_enum(
    "\({group})", {group},
    stretch_internal_price("\({group})", {group}, prices)
  );

function array[int] of int: stretch_price(bool: group, array[int] of int: prices) =
  stretch_internal_price("\({bool2int(group)})", {bool2int(group)}, prices);

% These only explain a mistake.
function array[int] of int: stretch_price(var set of $$T: group, array[int] of var int: prices) =
  assert(
    false,
    "stretch_price: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_price(NIGHT, [k]), cost))",
    []
  );

function array[int] of int: stretch_price(var $$T: group, array[int] of var int: prices) =
  assert(
    false,
    "stretch_price: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_price(NIGHT, [k]), cost))",
    []
  );

function array[int] of int: stretch_price(any $T: group, var int: price) =
  assert(
    false,
    "stretch_price: give a list of prices, not one number. Write stretch_price(NIGHT, [10])"
      ++ " for the same price whatever the span",
    []
  );
