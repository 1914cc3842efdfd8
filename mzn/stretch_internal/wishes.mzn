% Generated from stretch_mzn/templates/library/internal/wishes.mzn.j2. Do not edit.
% Private: a wish is a price on one dated cell. Wishes are taken out of a rule set before it is
% checked and planned, so that people with one contract share that work.

include "membership.mzn";
include "safeguards.mzn";

% A table of sets, with a row for each wish. The first column has its indices in the rule set.
int: stretch_internal_WISH_INDICES = 1;
int: stretch_internal_WISH_DAYS = 2;
int: stretch_internal_WISH_GROUP = 3;
int: stretch_internal_WISH_PRICE = 4;

% A large price, or a value that is not among the `members` of x's type, is left for the checks.
function array[int, int] of set of int: stretch_internal_wishes(
  array[int] of int: rules, set of int: members
) =
  let {
    array[int] of set of int: cells = [
      cell
      | place in stretch_internal_dated(rules, stretch_internal_once), cell in let {
        array[int] of int: rule = stretch_internal_rule_at(rules, place);
        array[int] of int: inner = stretch_internal_inner(rule);
        int: price = inner[stretch_internal_HEADER + 1];
        set of int: group = stretch_internal_group(inner, 1);
      } in
        if
          stretch_internal_kind(inner) = stretch_internal_AVOID
          /\ inner[1 + stretch_internal_GROUPS] = 1
          /\ price in 0..10000 /\ group subset members
        then [place..place + length(rule) - 1, stretch_internal_days(rule), group, {price}]
        else [{0} | none in 1..0] endif
    ];
  } in array2d(
    1..length(cells) div stretch_internal_WISH_PRICE, 1..stretch_internal_WISH_PRICE, cells
  );

function set of int: stretch_internal_dated(
  array[int] of int: rules, var bool: once
) :: cache_result =
  let {
    set of int: result = {
      place | place in stretch_internal_places_of(rules, {stretch_internal_ON})
      where rules[place + stretch_internal_HEADER] = stretch_internal_ONCE
    };
  } in assert(is_fixed(once), "", result);

function array[int] of int: stretch_internal_without_wishes(
  array[int] of int: rules, array[int, int] of set of int: wishes
) =
  if length(wishes) = 0 then rules else [
    rules[i] | i in index_set(rules) diff array_union(
      [wishes[k, stretch_internal_WISH_INDICES] | k in index_set_1of2(wishes)]
    )
  ] endif;

function var int: stretch_internal_cost_of_wishes(
  array[int] of var int: x, array[int, int] of set of int: wishes
) :: promise_total =
  stretch_internal_comparable(sum(
    k in index_set_1of2(wishes), day in wishes[k, stretch_internal_WISH_DAYS] intersect index_set(x)
  )(
    min(wishes[k, stretch_internal_WISH_PRICE])
    * stretch_internal_members([x[day]], wishes[k, stretch_internal_WISH_GROUP])[1]
  ));
