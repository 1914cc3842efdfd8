% Generated from stretch_mzn/templates/library/internal/evaluation.mzn.j2. Do not edit.
% Private: judges a sequence that is known, as in data, output and checkers.

include "simplification.mzn";

% The sum of the measures of the soft rules, or else of the hard ones.
function int: stretch_internal_measures(
  array[int] of int: x, array[int] of int: rules, bool: soft
) =
  if length(x) = 0 then
    % Only totals are left, and any cell will do for them.
    stretch_internal_measures([0], [
      cell | place in stretch_internal_proper(rules),
        cell in stretch_internal_on_no_cell(stretch_internal_rule_at(rules, place))
    ], soft)
  else
    let {
      array[int] of int: past = stretch_internal_past(rules);
      set of int: ends = stretch_internal_ends(rules);
      array[int] of int: short = stretch_internal_for_length(rules, length(x));
      set of int: priced = stretch_internal_places_holding(short, stretch_internal_SOFT);
    } in sum(place in if soft then priced else stretch_internal_proper(short) diff priced endif)(
      stretch_internal_measure(
        array1d(x), stretch_internal_rule_at(short, place), ends, past, {1}, 1
      )
    )
  endif;

test stretch_internal_obeys(array[int] of int: x, array[int] of int: rules) =
  stretch_internal_measures(x, rules, false) = 0;

function int: stretch_internal_known_cost(array[int] of int: x, array[int] of int: rules) =
  stretch_internal_measures(x, rules, true);
