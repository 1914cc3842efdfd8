% Generated from stretch_mzn/templates/library/internal/weights.mzn.j2. Do not edit.
% Private: what windows and totals share: weights of values, and the price of missing a bound.

include "range_checks.mzn";

% The different weights that count, or a single 0. `name` is the call, and `names` has the values.
function array[int] of int: stretch_internal_distinct_weights(
  string: name, array[int] of string: names, array[int] of int: values, array[int] of int: given
) =
  let {
    string: shown = "[" ++ join(", ", names) ++ "]";
    array[int] of int: weights = array1d(given);
    set of int: distinct = {weight | weight in weights} diff {0};
  } in
    if
      assert(
        length(weights) = length(values),
        name ++ ": weights has length \(length(weights)), but needs length "
          ++ "\(length(values)): one weight for each of the values " ++ shown
      )
      /\ forall(k in index_set(values) where weights[k] < 0)(
        assert(false, name ++ ": the weight \(weights[k]) of " ++ names[k] ++ " is negative")
      )
      /\ stretch_internal_at_most(name, "values", length(values), 5000)
      /\ forall(k in stretch_internal_first_repeat(values))(
        assert(false, name ++ ": " ++ names[k] ++ " stands twice in the values " ++ shown)
      )
      /\ distinct != {}
    then [weight | weight in distinct] else [0] endif;

% The values that have each of the `distinct` weights.
function array[int] of set of int: stretch_internal_by_weight(
  array[int] of int: values, array[int] of int: weights, array[int] of int: distinct
) =
  [{values[k] | k in index_set(values) where weights[k] = weight} | weight in distinct];

function array[int] of int: stretch_internal_known_weights(
  array[int] of int: values, array[int] of set of int: groups, array[int] of int: weights
) =
  [sum(g in index_set(groups) where value in groups[g])(weights[g]) | value in values];

% The weights that a cell can have, from 0 up.
function array[int] of int: stretch_internal_levels(array[int] of int: weights) =
  [level | level in {0} union {weight | weight in weights}];

% Whether so many cells at so many levels make far more states than the limit. It cannot overflow.
test stretch_internal_is_vast(int: levels, int: cells, int: limit) =
  cells * max(1, stretch_internal_bits(levels + 1) - 1) > stretch_internal_bits(limit);

% What the minimum `least` of a window asks of its `own` cells in x. The past has `brought` some
% weight to it, unless that is NO_PAST. It has some cells `before` all that is known and some `after`,
% which count with the `heaviest` weight where that end is open, and else lift the minimum.
int: stretch_internal_NO_PAST = -1;
function int: stretch_internal_owed(
  int: least, int: heaviest, set of int: ends, int: before, int: brought, int: own, int: after
) =
  if
    own = 0
    \/ (before > 0 /\ not (stretch_internal_OPEN_START in ends))
    \/ (after > 0 /\ not (stretch_internal_OPEN_END in ends))
  then 0
  elseif brought = stretch_internal_NO_PAST then max(0, least - (before + after) * heaviest)
  % The past is not judged, so x owes no more than it can give.
  else max(0, min(least - brought - after * heaviest, own * heaviest)) endif;

function int: stretch_internal_price_of(int: total, int: least, int: most, int: under, int: over) =
  under * max(0, least - total)
  + if most = stretch_internal_UNBOUNDED then 0 else over * max(0, total - most) endif;

% These two are 0 where they have no price, which saves their variables.
function var int: stretch_internal_shortfall(
  var int: total, int: least, int: price
) :: promise_total =
  if price = 0 \/ least <= lb(total) then 0 else max(0, least - total) endif;

function var int: stretch_internal_excess(var int: total, int: most, int: price) :: promise_total =
  if price = 0 \/ most = stretch_internal_UNBOUNDED \/ most >= ub(total) then 0
  else max(0, total - most) endif;
