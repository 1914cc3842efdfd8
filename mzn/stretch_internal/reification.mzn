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

function bool: stretch_internal_valid(
  string: name, array[int] of int: rules, bool: has_cost, var bool: once
) :: cache_result =
  let {
    bool: result = stretch_internal_valid(name, rules, has_cost);
  } in assert(is_fixed(once), "", result);

% Only the values of an enum lack 0. A rule that names another value most likely has its arguments
% in the wrong order, which the types cannot show, since a member of an enum is a number too.
test stretch_internal_warn_outside_enum(set of int: members, array[int] of int: rules) =
  if not (0 in members) then
    stretch_internal_warn_outside_enum(members, rules, stretch_internal_once)
  endif;

function bool: stretch_internal_warn_outside_enum(
  set of int: members, array[int] of int: rules, var bool: once
) :: cache_result =
  let {
    bool: result = forall(place in stretch_internal_places(rules))(
      stretch_internal_warn_outside_enum_in(members, stretch_internal_rule_at(rules, place))
    );
  } in assert(is_fixed(once), "", result);

test stretch_internal_warn_outside_enum_in(set of int: members, array[int] of int: rule) =
  let {
    set of int: named = array_union(stretch_internal_groups_from(rule, 1));
  } in
    if not (named subset members) then trace(
      "Warning: stretch_"
      ++ stretch_internal_KIND_NAMES[stretch_internal_kind(stretch_internal_inner(rule))]
      ++ ": it names the value \(stretch_internal_sample(named diff members)), but x holds an enum "
      ++ "of \(card(members)) members. Are its arguments in the right order?\n"
    ) endif;
