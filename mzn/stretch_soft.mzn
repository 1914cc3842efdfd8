% Generated from stretch_mzn/templates/library/public/stretch_soft.mzn.j2. Do not edit.
include "stretch_internal/rule_set_checks.mzn";

/** @group globals.extensional
  The same \a rules, with each hard one priced instead of required: \a under for each cell or unit
  that is missing, and \a over for each one too many and each forbidden sequence. Soft rules and
  ends stay as they are.
*/
function array[int] of int: stretch_soft(array[int] of int: rules, int: under, int: over) =
  stretch_internal_soft(array1d(rules), under, over);

/** @group globals.extensional
  The same, with one \a price for both.
*/
function array[int] of int: stretch_soft(array[int] of int: rules, int: price) =
  stretch_internal_soft(array1d(rules), price, price);

function array[int] of int: stretch_internal_soft(array[int] of int: rules, int: under, int: over) =
  if
    assert(
      min(under, over) >= 0,
      "stretch_soft: the price \(min(under, over)) is negative. A price is paid where a rule is "
        ++ "broken, as in stretch_soft(rules, 10, 5)"
    )
    /\ assert(
      stretch_internal_is_rule_set(rules),
      "stretch_soft: rules is no rule set; join calls such as stretch_span(...) with ++"
    )
  then [
    cell | place in stretch_internal_places(rules),
      cell in stretch_internal_softened(stretch_internal_rule_at(rules, place), under, over)
  ] else [] endif;

% These only explain a mistake.
function array[int] of int: stretch_soft(array[int] of int: rules) =
  assert(
    false,
    "stretch_soft: the price is missing. Write stretch_soft(rules, 10), or "
      ++ "stretch_soft(rules, 10, 5) for one price of too little and another of too much",
    []
  );

function array[int] of int: stretch_soft(
  array[int] of int: rules, var $$T: under, var $$U: over
) =
  assert(
    false,
    "stretch_soft: a price is a variable, but must be known when the model is compiled. "
      ++ "Multiply the cost instead: weight * stretch_cost(x, stretch_soft(rules, 1))",
    []
  );

function array[int] of int: stretch_soft(array[int] of int: rules, var $$T: price) =
  assert(
    false,
    "stretch_soft: a price is a variable, but must be known when the model is compiled. "
      ++ "Multiply the cost instead: weight * stretch_cost(x, stretch_soft(rules, 1))",
    []
  );
