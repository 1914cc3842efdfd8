% Generated from stretch_mzn/templates/library/internal/reification.mzn.j2. Do not edit.
% Private: `stretch_all` at the root and reified. No solver can replace it, as the layout is
% private.

include "evaluation.mzn";
include "posting.mzn";
include "rule_set_checks.mzn";

predicate stretch_internal_all(array[int] of var int: x, array[int] of int: rules, var int: cost) =
  stretch_internal_require("stretch_all", x, rules, cost);

predicate stretch_internal_all_reif(
  array[int] of var int: x, array[int] of int: rules, var int: cost, var bool: b
) =
  let {
    set of int: all = stretch_internal_places(rules);
    set of int: soft = stretch_internal_places_holding(rules, stretch_internal_SOFT);
    array[int] of int: hard_rules = stretch_internal_rules_at(rules, all diff soft);
    array[int] of int: soft_rules =
      stretch_internal_rules_at(rules, all diff stretch_internal_proper(rules) union soft);
  } in
    if soft = {} /\ is_fixed(cost) /\ lb(cost) = 0 then
      stretch_internal_decide("stretch_all", x, rules, b)
    else
      let {
        var bool: obeys;
        var bool: agrees = cost = stretch_internal_cost("stretch_all", x, soft_rules);
      } in
        stretch_internal_decide("stretch_all", x, hard_rules, obeys)
        /\ stretch_internal_same(b, obeys /\ agrees)
    endif;
