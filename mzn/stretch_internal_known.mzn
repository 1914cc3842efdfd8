% Private: judges a sequence that is known, as in data, output and checkers.

include "stretch_internal_kinds.mzn";

% The sum of the measures of the soft rules, or else of the hard ones.
function int: stretch_internal_total(array[int] of int: x, array[int] of int: rules, bool: soft) =
  if length(x) = 0 then
    0
  else
    let {
      array[int] of int: past = stretch_internal_past(rules);
      set of int: ends = stretch_internal_ends(rules);
      array[int] of int: short = stretch_internal_for_length(rules, length(x));
    } in sum(
      place in stretch_internal_proper(short)
      where (short[place + 1] in stretch_internal_SOFT) = soft
    )(stretch_internal_measure(array1d(x), stretch_internal_rule_at(short, place), ends, past))
  endif;

test stretch_internal_obeys(array[int] of int: x, array[int] of int: rules) =
  stretch_internal_total(x, rules, false) = 0;

function int: stretch_internal_known_cost(array[int] of int: x, array[int] of int: rules) =
  stretch_internal_total(x, rules, true);

function array[int] of int: stretch_internal_known_spans(array[int] of int: x, set of int: group) =
  let {
    array[int, int] of int: runs = stretch_internal_runs([false] ++ [v in group | v in x], 1);
  } in [runs[k, 2] - runs[k, 1] + 1 | k in index_set_1of2(runs)];
