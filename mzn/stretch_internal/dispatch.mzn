% Generated from stretch_mzn/templates/library/internal/dispatch.mzn.j2. Do not edit.
% Private: asks the kind of a rule. This is all that the engine knows of any kind.
%
% Unless `simplified` turns it into others, a kind defines these parts, which do for every encoding:
%
%   reach       how many cells, up to and with a place, tell what the rule makes of that place
%   machine     its automaton, as machines.mzn describes, or none if it passes `limit` states
%
% A kind may tell more, which saves work:
%
%   simplified  rules that mean the same on at most n cells after this past; perhaps none
%   can_bind    false if no sequence of the values `held`, with no past, can break it or pay
%   measure     how often a known sequence breaks it, or what it costs there
%   holds       (hard kinds) its decomposition into clauses or sums
%   charge      (soft kinds) its cost, decomposed likewise
%   softened    (hard kinds) soft rules with these prices, which cost 0 exactly where it holds
%   is_linear   whether `holds` is one inequality for each place, and so needs no flow of its own
%
% The ways of closing a cycle take the last `reach` cells to tell the state. A kind must say if not:
%
%   forgets     false if any earlier cell may matter. On a repeating x it then reads one turn
%   is_local    false if it forgets, but only by its own count of cells, as a wrapper may
%   phases      its machine counts cells round a period of this length
%
% A sum gives its `bounds_and_weights`, and if it is soft its prices `under_and_over`.
%
% A kind that slides judges each window of `reach` cells on its own. Its forms also take the `days`
% of a `period` on which the windows that count begin, and it has a form for a sequence in which
% some values are `skipped`. Unless it is a sum, its machine weighs a window at its last cell.
%
% All parts but `fits`, `softened` and `simplified` take a rule that `simplified` gave.

include "machine_decomposition.mzn";
include "span_rule.mzn";
include "forbid_rule.mzn";
include "rest_rule.mzn";
include "penalty_rule.mzn";
include "price_rule.mzn";
include "window_rule.mzn";
include "avoid_rule.mzn";
include "skip_rule.mzn";
include "on_rule.mzn";
include "total_rule.mzn";
include "soft_total_rule.mzn";
include "soft_window_rule.mzn";
include "soft_rest_rule.mzn";
include "per_rule.mzn";
include "occurrences_rule.mzn";
include "gap_rule.mzn";
include "soft_gap_rule.mzn";

array[int] of string: stretch_internal_KIND_NAMES = [
  "span",
  "forbid",
  "rest",
  "penalty",
  "price",
  "window",
  "avoid",
  "skip",
  "on",
  "total",
  "soft of a total",
  "soft of a window",
  "soft of a rest",
  "per",
  "occurrences",
  "gap",
  "gap",
];
set of int: stretch_internal_SOFT = {
  stretch_internal_PENALTY, stretch_internal_PRICE, stretch_internal_AVOID,
  stretch_internal_SOFT_TOTAL, stretch_internal_SOFT_WINDOW, stretch_internal_SOFT_REST,
  stretch_internal_SOFT_GAP
};
set of int: stretch_internal_SLIDING = {
  stretch_internal_FORBID, stretch_internal_WINDOW, stretch_internal_AVOID,
  stretch_internal_SOFT_WINDOW
};
set of int: stretch_internal_SUMMING = {
  stretch_internal_WINDOW, stretch_internal_TOTAL, stretch_internal_SOFT_TOTAL,
  stretch_internal_SOFT_WINDOW
};
set of int: stretch_internal_UNFORGETTING = {
  stretch_internal_TOTAL, stretch_internal_SOFT_TOTAL
};

test stretch_internal_fits(array[int] of int: rule) =
  let { int: kind = rule[1 + stretch_internal_KIND] } in
  if kind = stretch_internal_SPAN then
    stretch_internal_span_fits(rule)
  elseif kind = stretch_internal_FORBID then
    stretch_internal_forbid_fits(rule)
  elseif kind = stretch_internal_REST then
    stretch_internal_rest_fits(rule)
  elseif kind = stretch_internal_PENALTY then
    stretch_internal_penalty_fits(rule)
  elseif kind = stretch_internal_PRICE then
    stretch_internal_price_fits(rule)
  elseif kind = stretch_internal_WINDOW then
    stretch_internal_window_fits(rule)
  elseif kind = stretch_internal_AVOID then
    stretch_internal_avoid_fits(rule)
  elseif kind = stretch_internal_SKIP then
    stretch_internal_skip_fits(rule)
  elseif kind = stretch_internal_ON then
    stretch_internal_on_fits(rule)
  elseif kind = stretch_internal_TOTAL then
    stretch_internal_total_fits(rule)
  elseif kind = stretch_internal_SOFT_TOTAL then
    stretch_internal_soft_total_fits(rule)
  elseif kind = stretch_internal_SOFT_WINDOW then
    stretch_internal_soft_window_fits(rule)
  elseif kind = stretch_internal_SOFT_REST then
    stretch_internal_soft_rest_fits(rule)
  elseif kind = stretch_internal_PER then
    stretch_internal_per_fits(rule)
  elseif kind = stretch_internal_OCCURRENCES then
    stretch_internal_occurrences_fits(rule)
  elseif kind = stretch_internal_GAP then
    stretch_internal_gap_fits(rule)
  elseif kind = stretch_internal_SOFT_GAP then
    stretch_internal_soft_gap_fits(rule)
  else stretch_internal_kind(rule) in stretch_internal_ENDS
  endif;

function int: stretch_internal_reach(array[int] of int: rule) =
  let { int: kind = rule[1 + stretch_internal_KIND] } in
  if kind = stretch_internal_SPAN then
    stretch_internal_span_reach(rule)
  elseif kind = stretch_internal_FORBID then
    stretch_internal_forbid_reach(rule)
  elseif kind = stretch_internal_REST then
    stretch_internal_rest_reach(rule)
  elseif kind = stretch_internal_PENALTY then
    stretch_internal_penalty_reach(rule)
  elseif kind = stretch_internal_PRICE then
    stretch_internal_price_reach(rule)
  elseif kind = stretch_internal_WINDOW then
    stretch_internal_window_reach(rule)
  elseif kind = stretch_internal_AVOID then
    stretch_internal_avoid_reach(rule)
  elseif kind = stretch_internal_SKIP then
    stretch_internal_skip_reach(rule)
  elseif kind = stretch_internal_ON then
    stretch_internal_on_reach(rule)
  elseif kind = stretch_internal_TOTAL then
    stretch_internal_total_reach(rule)
  elseif kind = stretch_internal_SOFT_TOTAL then
    stretch_internal_soft_total_reach(rule)
  elseif kind = stretch_internal_SOFT_WINDOW then
    stretch_internal_soft_window_reach(rule)
  elseif kind = stretch_internal_SOFT_REST then
    stretch_internal_soft_rest_reach(rule)
  elseif kind = stretch_internal_PER then
    stretch_internal_per_reach(rule)
  else
    stretch_internal_occurrences_reach(rule)
  endif;

function array[int] of int: stretch_internal_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  let { int: kind = rule[1 + stretch_internal_KIND] } in
  if kind = stretch_internal_SPAN then
    stretch_internal_span_machine(rule, ends, samples, limit)
  elseif kind = stretch_internal_FORBID then
    stretch_internal_forbid_machine(rule, ends, samples, limit)
  elseif kind = stretch_internal_REST then
    stretch_internal_rest_machine(rule, ends, samples, limit)
  elseif kind = stretch_internal_PENALTY then
    stretch_internal_penalty_machine(rule, ends, samples, limit)
  elseif kind = stretch_internal_PRICE then
    stretch_internal_price_machine(rule, ends, samples, limit)
  elseif kind = stretch_internal_WINDOW then
    stretch_internal_window_machine(rule, ends, samples, limit)
  elseif kind = stretch_internal_AVOID then
    stretch_internal_avoid_machine(rule, ends, samples, limit)
  elseif kind = stretch_internal_SKIP then
    stretch_internal_skip_machine(rule, ends, samples, limit)
  elseif kind = stretch_internal_ON then
    stretch_internal_on_machine(rule, ends, samples, limit)
  elseif kind = stretch_internal_TOTAL then
    stretch_internal_total_machine(rule, ends, samples, limit)
  elseif kind = stretch_internal_SOFT_TOTAL then
    stretch_internal_soft_total_machine(rule, ends, samples, limit)
  elseif kind = stretch_internal_SOFT_WINDOW then
    stretch_internal_soft_window_machine(rule, ends, samples, limit)
  elseif kind = stretch_internal_SOFT_REST then
    stretch_internal_soft_rest_machine(rule, ends, samples, limit)
  elseif kind = stretch_internal_PER then
    stretch_internal_per_machine(rule, ends, samples, limit)
  else
    stretch_internal_occurrences_machine(rule, ends, samples, limit)
  endif;

function array[int] of int: stretch_internal_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  let { int: kind = rule[1 + stretch_internal_KIND] } in
  if kind = stretch_internal_SPAN then
    stretch_internal_span_simplified(rule, ends, n, past)
  elseif kind = stretch_internal_FORBID then
    stretch_internal_forbid_simplified(rule, ends, n, past)
  elseif kind = stretch_internal_REST then
    stretch_internal_rest_simplified(rule, ends, n, past)
  elseif kind = stretch_internal_PENALTY then
    stretch_internal_penalty_simplified(rule, ends, n, past)
  elseif kind = stretch_internal_PRICE then
    stretch_internal_price_simplified(rule, ends, n, past)
  elseif kind = stretch_internal_WINDOW then
    stretch_internal_window_simplified(rule, ends, n, past)
  elseif kind = stretch_internal_AVOID then
    stretch_internal_avoid_simplified(rule, ends, n, past)
  elseif kind = stretch_internal_SKIP then
    stretch_internal_skip_simplified(rule, ends, n, past)
  elseif kind = stretch_internal_ON then
    stretch_internal_on_simplified(rule, ends, n, past)
  elseif kind = stretch_internal_TOTAL then
    stretch_internal_total_simplified(rule, ends, n, past)
  elseif kind = stretch_internal_SOFT_TOTAL then
    stretch_internal_soft_total_simplified(rule, ends, n, past)
  elseif kind = stretch_internal_SOFT_WINDOW then
    stretch_internal_soft_window_simplified(rule, ends, n, past)
  elseif kind = stretch_internal_SOFT_REST then
    stretch_internal_soft_rest_simplified(rule, ends, n, past)
  elseif kind = stretch_internal_PER then
    stretch_internal_per_simplified(rule, ends, n, past)
  elseif kind = stretch_internal_OCCURRENCES then
    stretch_internal_occurrences_simplified(rule, ends, n, past)
  elseif kind = stretch_internal_GAP then
    stretch_internal_gap_simplified(rule, ends, n, past)
  elseif kind = stretch_internal_SOFT_GAP then
    stretch_internal_soft_gap_simplified(rule, ends, n, past)
  else rule
  endif;

function array[int] of int: stretch_internal_softened(
  array[int] of int: rule, int: under, int: over
) =
  let { int: kind = rule[1 + stretch_internal_KIND] } in
  if kind = stretch_internal_SPAN then
    stretch_internal_span_softened(rule, under, over)
  elseif kind = stretch_internal_FORBID then
    stretch_internal_forbid_softened(rule, under, over)
  elseif kind = stretch_internal_REST then
    stretch_internal_rest_softened(rule, under, over)
  elseif kind = stretch_internal_WINDOW then
    stretch_internal_window_softened(rule, under, over)
  elseif kind = stretch_internal_SKIP then
    stretch_internal_skip_softened(rule, under, over)
  elseif kind = stretch_internal_ON then
    stretch_internal_on_softened(rule, under, over)
  elseif kind = stretch_internal_TOTAL then
    stretch_internal_total_softened(rule, under, over)
  elseif kind = stretch_internal_PER then
    stretch_internal_per_softened(rule, under, over)
  elseif kind = stretch_internal_OCCURRENCES then
    stretch_internal_occurrences_softened(rule, under, over)
  elseif kind = stretch_internal_GAP then
    stretch_internal_gap_softened(rule, under, over)
  else stretch_internal_unsoftened(rule)
  endif;

test stretch_internal_can_bind(array[int] of int: rule, set of int: held) =
  let { int: kind = rule[1 + stretch_internal_KIND] } in
  if kind = stretch_internal_SPAN then
    stretch_internal_span_can_bind(rule, held)
  elseif kind = stretch_internal_FORBID then
    stretch_internal_forbid_can_bind(rule, held)
  elseif kind = stretch_internal_REST then
    stretch_internal_rest_can_bind(rule, held)
  elseif kind = stretch_internal_PENALTY then
    stretch_internal_penalty_can_bind(rule, held)
  elseif kind = stretch_internal_PRICE then
    stretch_internal_price_can_bind(rule, held)
  elseif kind = stretch_internal_WINDOW then
    stretch_internal_window_can_bind(rule, held)
  elseif kind = stretch_internal_AVOID then
    stretch_internal_avoid_can_bind(rule, held)
  elseif kind = stretch_internal_SKIP then
    stretch_internal_skip_can_bind(rule, held)
  elseif kind = stretch_internal_ON then
    stretch_internal_on_can_bind(rule, held)
  elseif kind = stretch_internal_SOFT_REST then
    stretch_internal_soft_rest_can_bind(rule, held)
  elseif kind = stretch_internal_PER then
    stretch_internal_per_can_bind(rule, held)
  elseif kind = stretch_internal_OCCURRENCES then
    stretch_internal_occurrences_can_bind(rule, held)
  else true
  endif;

test stretch_internal_is_local(array[int] of int: rule) =
  let { int: kind = rule[1 + stretch_internal_KIND] } in
  if kind = stretch_internal_SKIP then
    stretch_internal_skip_is_local(rule)
  elseif kind = stretch_internal_ON then
    stretch_internal_on_is_local(rule)
  elseif kind = stretch_internal_TOTAL then
    stretch_internal_total_is_local(rule)
  elseif kind = stretch_internal_SOFT_TOTAL then
    stretch_internal_soft_total_is_local(rule)
  elseif kind = stretch_internal_SOFT_WINDOW then
    stretch_internal_soft_window_is_local(rule)
  elseif kind = stretch_internal_PER then
    stretch_internal_per_is_local(rule)
  elseif kind = stretch_internal_OCCURRENCES then
    stretch_internal_occurrences_is_local(rule)
  else true
  endif;

function int: stretch_internal_phases(array[int] of int: rule) =
  let { int: kind = rule[1 + stretch_internal_KIND] } in
  if kind = stretch_internal_ON then
    stretch_internal_on_phases(rule)
  elseif kind = stretch_internal_PER then
    stretch_internal_per_phases(rule)
  else 1
  endif;

function array[int] of int: stretch_internal_bounds_and_weights(array[int] of int: rule) =
  let { int: kind = rule[1 + stretch_internal_KIND] } in
  if kind = stretch_internal_WINDOW then
    stretch_internal_window_bounds_and_weights(rule)
  elseif kind = stretch_internal_TOTAL then
    stretch_internal_total_bounds_and_weights(rule)
  elseif kind = stretch_internal_SOFT_TOTAL then
    stretch_internal_soft_total_bounds_and_weights(rule)
  elseif kind = stretch_internal_SOFT_WINDOW then
    stretch_internal_soft_window_bounds_and_weights(rule)
  else []
  endif;

function array[int] of int: stretch_internal_under_and_over(array[int] of int: rule) =
  let { int: kind = rule[1 + stretch_internal_KIND] } in
  if kind = stretch_internal_SOFT_TOTAL then
    stretch_internal_soft_total_under_and_over(rule)
  elseif kind = stretch_internal_SOFT_WINDOW then
    stretch_internal_soft_window_under_and_over(rule)
  else []
  endif;

test stretch_internal_is_linear(array[int] of int: rule) =
  let { int: kind = rule[1 + stretch_internal_KIND] } in
  if kind = stretch_internal_FORBID then
    stretch_internal_forbid_is_linear(rule)
  elseif kind = stretch_internal_WINDOW then
    stretch_internal_window_is_linear(rule)
  elseif kind = stretch_internal_ON then
    stretch_internal_on_is_linear(rule)
  elseif kind = stretch_internal_TOTAL then
    stretch_internal_total_is_linear(rule)
  else false
  endif;

function int: stretch_internal_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: days, int: period
) =
  let { int: kind = rule[1 + stretch_internal_KIND] } in
  if kind = stretch_internal_SPAN then
    stretch_internal_span_measure(x, rule, ends, past)
  elseif kind = stretch_internal_FORBID then
    stretch_internal_forbid_measure(x, rule, ends, past, days, period)
  elseif kind = stretch_internal_REST then
    stretch_internal_rest_measure(x, rule, ends, past)
  elseif kind = stretch_internal_PENALTY then
    stretch_internal_penalty_measure(x, rule, ends, past)
  elseif kind = stretch_internal_PRICE then
    stretch_internal_price_measure(x, rule, ends, past)
  elseif kind = stretch_internal_WINDOW then
    stretch_internal_window_measure(x, rule, ends, past, days, period)
  elseif kind = stretch_internal_AVOID then
    stretch_internal_avoid_measure(x, rule, ends, past, days, period)
  elseif kind = stretch_internal_SKIP then
    stretch_internal_skip_measure(x, rule, ends, past)
  elseif kind = stretch_internal_ON then
    stretch_internal_on_measure(x, rule, ends, past)
  elseif kind = stretch_internal_TOTAL then
    stretch_internal_total_measure(x, rule, ends, past)
  elseif kind = stretch_internal_SOFT_TOTAL then
    stretch_internal_soft_total_measure(x, rule, ends, past)
  elseif kind = stretch_internal_SOFT_WINDOW then
    stretch_internal_soft_window_measure(x, rule, ends, past, days, period)
  elseif kind = stretch_internal_SOFT_REST then
    stretch_internal_soft_rest_measure(x, rule, ends, past)
  elseif kind = stretch_internal_PER then
    stretch_internal_per_measure(x, rule, ends, past)
  elseif kind = stretch_internal_OCCURRENCES then
    stretch_internal_occurrences_measure(x, rule, ends, past)
  else stretch_internal_measure_by_machine(x, rule, ends, past)
  endif;

predicate stretch_internal_holds(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: days, int: period
) =
  let { int: kind = rule[1 + stretch_internal_KIND] } in
  if kind = stretch_internal_SPAN then
    stretch_internal_span_holds(x, rule, ends, past)
  elseif kind = stretch_internal_FORBID then
    stretch_internal_forbid_holds(x, rule, ends, past, days, period)
  elseif kind = stretch_internal_REST then
    stretch_internal_rest_holds(x, rule, ends, past)
  elseif kind = stretch_internal_WINDOW then
    stretch_internal_window_holds(x, rule, ends, past, days, period)
  elseif kind = stretch_internal_SKIP then
    stretch_internal_skip_holds(x, rule, ends, past)
  elseif kind = stretch_internal_ON then
    stretch_internal_on_holds(x, rule, ends, past)
  elseif kind = stretch_internal_TOTAL then
    stretch_internal_total_holds(x, rule, ends, past)
  elseif kind = stretch_internal_PER then
    stretch_internal_per_holds(x, rule, ends, past)
  elseif kind = stretch_internal_OCCURRENCES then
    stretch_internal_occurrences_holds(x, rule, ends, past)
  else stretch_internal_weight_by_machine(x, rule, ends, past) = 0
  endif;

function var int: stretch_internal_charge(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: days, int: period
) :: promise_total =
  let { int: kind = rule[1 + stretch_internal_KIND] } in
  if kind = stretch_internal_PENALTY then
    stretch_internal_penalty_charge(x, rule, ends, past)
  elseif kind = stretch_internal_PRICE then
    stretch_internal_price_charge(x, rule, ends, past)
  elseif kind = stretch_internal_AVOID then
    stretch_internal_avoid_charge(x, rule, ends, past, days, period)
  elseif kind = stretch_internal_SKIP then
    stretch_internal_skip_charge(x, rule, ends, past)
  elseif kind = stretch_internal_ON then
    stretch_internal_on_charge(x, rule, ends, past)
  elseif kind = stretch_internal_SOFT_TOTAL then
    stretch_internal_soft_total_charge(x, rule, ends, past)
  elseif kind = stretch_internal_SOFT_WINDOW then
    stretch_internal_soft_window_charge(x, rule, ends, past, days, period)
  elseif kind = stretch_internal_SOFT_REST then
    stretch_internal_soft_rest_charge(x, rule, ends, past)
  elseif kind = stretch_internal_PER then
    stretch_internal_per_charge(x, rule, ends, past)
  elseif kind = stretch_internal_OCCURRENCES then
    stretch_internal_occurrences_charge(x, rule, ends, past)
  else stretch_internal_weight_by_machine(x, rule, ends, past)
  endif;

predicate stretch_internal_holds_skipping(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: skipped
) =
  let { int: kind = rule[1 + stretch_internal_KIND] } in
  if kind = stretch_internal_FORBID then
    stretch_internal_forbid_holds_skipping(x, rule, ends, past, skipped)
  else
    stretch_internal_window_holds_skipping(x, rule, ends, past, skipped)
  endif;

function var int: stretch_internal_charge_skipping(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past,
  set of int: skipped
) :: promise_total =
  let { int: kind = rule[1 + stretch_internal_KIND] } in
  if kind = stretch_internal_AVOID then
    stretch_internal_avoid_charge_skipping(x, rule, ends, past, skipped)
  else
    stretch_internal_soft_window_charge_skipping(x, rule, ends, past, skipped)
  endif;

% A soft rule or an end stays as it is.
function array[int] of int: stretch_internal_unsoftened(array[int] of int: rule) =
  if stretch_internal_kind(rule) in stretch_internal_SOFT union stretch_internal_ENDS then rule
  else assert(
    false,
    "stretch_soft: it cannot take stretch_"
      ++ stretch_internal_KIND_NAMES[stretch_internal_kind(rule)],
    rule
  ) endif;

set of int: stretch_internal_TOTALS = stretch_internal_SUMMING intersect stretch_internal_UNFORGETTING;

% What is left of a rule that sees no cell: a total of no values, which is 0 on any x, or nothing.
function array[int] of int: stretch_internal_on_no_cell(array[int] of int: rule) =
  let {
    array[int] of int: own = stretch_internal_innermost(rule);
  } in
    if stretch_internal_kind(own) in stretch_internal_TOTALS then [
      if k = 1 + stretch_internal_RANGES then 0 else own[k] endif
      | k in 1..stretch_internal_HEADER + own[1 + stretch_internal_NUMBERS]
    ] else [] endif;

% The kinds that speak of x as a whole, or of another sequence. They are posted on their own, and
% mean nothing once cells are skipped.
set of int: stretch_internal_OF_THE_WHOLE = stretch_internal_VIEWS union stretch_internal_TOTALS;

function array[int] of int: stretch_internal_reaches(array[int] of int: rules) =
  [
    stretch_internal_reach(stretch_internal_rule_at(rules, place))
    | place in stretch_internal_proper(rules)
  ];
