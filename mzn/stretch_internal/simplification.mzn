% Generated from stretch_mzn/templates/library/internal/simplification.mzn.j2. Do not edit.
% Private: cuts rules down to what a given sequence can notice.

include "dispatch.mzn";

% The same rules for n cells, with the past itself left out.
function array[int] of int: stretch_internal_for_length(array[int] of int: rules, int: n) =
  let {
    set of int: ends = stretch_internal_ends(rules);
    array[int] of int: past = stretch_internal_past(rules);
  } in
    [
      cell | place in stretch_internal_proper(rules),
        cell in stretch_internal_simplified(stretch_internal_rule_at(rules, place), ends, n, past)
    ] ++ stretch_internal_of_ends(stretch_internal_ends_after(ends, past));

% A hard rule says no more when it is given again. A soft one charges again.
function array[int] of int: stretch_internal_without_repeats(array[int] of int: rules) =
  let {
    array[int] of int: places = [place | place in stretch_internal_proper(rules)];
    array[int] of string: texts = [show(stretch_internal_rule_at(rules, place)) | place in places];
    set of int: repeats =
      {places[k] | k in index_set(places) where exists(j in 1..k - 1)(texts[j] = texts[k])};
  } in
    if repeats = {} then rules
    else stretch_internal_all_but(
      rules, repeats diff stretch_internal_places_holding(rules, stretch_internal_SOFT)
    ) endif;

% The rules that n cells with these values can break or pay for.
function array[int] of int: stretch_internal_relevant(
  array[int] of int: rules, set of int: held, int: n
) =
  let {
    array[int] of int: short =
      stretch_internal_without_repeats(stretch_internal_for_length(rules, n));
  } in
    if stretch_internal_HISTORY in stretch_internal_ends(short) then short
    else stretch_internal_some(short, {
      place | place in stretch_internal_proper(short)
      where stretch_internal_can_bind(stretch_internal_rule_at(short, place), held)
    }) endif;
