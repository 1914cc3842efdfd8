% Generated from stretch_mzn/templates/library/internal/reification.mzn.j2. Do not edit.
% Private: `stretch_all` at the root and reified, and `stretch_cost`. No solver can replace them,
% as the layout is private.

include "evaluation.mzn";
include "posting.mzn";
include "rule_set_checks.mzn";

predicate stretch_internal_all(array[int] of var int: x, array[int] of int: rules, var int: cost) =
  if length(x) = 0 then stretch_internal_judges_no_cell(rules, cost)
  else stretch_internal_require("stretch_all", x, rules, cost) endif;

predicate stretch_internal_judges_no_cell(array[int] of int: rules, var int: cost) =
  stretch_internal_obeys([], rules) /\ cost = stretch_internal_known_cost([], rules);

% The soft rules, or else the hard ones, with the ends.
function array[int] of int: stretch_internal_only(array[int] of int: rules, bool: soft) =
  let {
    set of int: priced = stretch_internal_places_holding(rules, stretch_internal_SOFT);
    set of int: others = if soft then stretch_internal_proper(rules) diff priced else priced endif;
  } in stretch_internal_rules_at(rules, stretch_internal_places(rules) diff others);

predicate stretch_internal_all_reif(
  array[int] of var int: x, array[int] of int: rules, var int: cost, var bool: b
) =
  if length(x) = 0 then stretch_internal_same(b, stretch_internal_judges_no_cell(rules, cost))
  elseif not stretch_internal_has_soft(rules) /\ is_fixed(cost) /\ lb(cost) = 0 then
    stretch_internal_decide("stretch_all", x, rules, b)
  else
    let {
      var bool: obeys;
      var bool: agrees =
        cost = stretch_internal_cost("stretch_all", x, stretch_internal_only(rules, true));
    } in
      stretch_internal_decide("stretch_all", x, stretch_internal_only(rules, false), obeys)
      /\ stretch_internal_same(b, obeys /\ agrees)
  endif;

% The hard rules are a constraint in the context of the call, and so make it partial.
function var int: stretch_internal_cost_of(array[int] of var int: x, array[int] of int: rules) =
  if stretch_internal_valid("stretch_cost", rules, true, stretch_internal_once) then
    let {
      array[int] of int: hard = stretch_internal_only(rules, false);
      constraint if stretch_internal_proper(hard) != {} then stretch_internal_all(x, hard, 0) endif;
    } in
      if length(x) = 0 then stretch_internal_known_cost([], rules)
      else stretch_internal_cost("stretch_cost", x, stretch_internal_only(rules, true)) endif
  else 0 endif;

function int: stretch_internal_known_cost_of(array[int] of int: x, array[int] of int: rules) =
  let {
    constraint stretch_internal_valid("stretch_cost", rules, true) /\ stretch_internal_obeys(x, rules);
  } in stretch_internal_known_cost(x, rules);
