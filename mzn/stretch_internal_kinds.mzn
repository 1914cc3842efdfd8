% Private: hands a rule to the file of its kind. Each such file has these parts:
%
%   fits     whether the rule has the groups and numbers of its kind
%   within   rules that mean the same where no stretch is longer than `horizon`; perhaps none
%   reach    how many cells before a place tell what the rule makes of that place
%   machine  its automaton, as stretch_internal_counting describes, or none past `limit` states
%   measure  how often a known sequence breaks it, or what it costs there
%   holds    (hard kinds) or `cost` (soft kinds): its decomposition into Booleans
%
% The last four take a rule that `within` gave.

include "stretch_span.mzn";
include "stretch_forbid.mzn";
include "stretch_rest.mzn";
include "stretch_penalty.mzn";
include "stretch_price.mzn";

test stretch_internal_is_rule(array[int] of int: rule) =
  if stretch_internal_kind(rule) = stretch_internal_SPAN then
    stretch_internal_span_fits(rule)
  elseif stretch_internal_kind(rule) = stretch_internal_FORBID then
    stretch_internal_forbid_fits(rule)
  elseif stretch_internal_kind(rule) = stretch_internal_REST then
    stretch_internal_rest_fits(rule)
  elseif stretch_internal_kind(rule) = stretch_internal_PENALTY then
    stretch_internal_penalty_fits(rule)
  elseif stretch_internal_kind(rule) = stretch_internal_PRICE then
    stretch_internal_price_fits(rule)
  else
    stretch_internal_kind(rule) in stretch_internal_ENDS
  endif;

function array[int] of int: stretch_internal_within(
  array[int] of int: rule, set of int: ends, int: horizon
) =
  if stretch_internal_kind(rule) = stretch_internal_SPAN then
    stretch_internal_span_within(rule, ends, horizon)
  elseif stretch_internal_kind(rule) = stretch_internal_FORBID then
    stretch_internal_forbid_within(rule, ends, horizon)
  elseif stretch_internal_kind(rule) = stretch_internal_REST then
    stretch_internal_rest_within(rule, ends, horizon)
  elseif stretch_internal_kind(rule) = stretch_internal_PENALTY then
    stretch_internal_penalty_within(rule, ends, horizon)
  else
    stretch_internal_price_within(rule, ends, horizon)
  endif;

function int: stretch_internal_reach(array[int] of int: rule) =
  if stretch_internal_kind(rule) = stretch_internal_SPAN then
    stretch_internal_span_reach(rule)
  elseif stretch_internal_kind(rule) = stretch_internal_FORBID then
    stretch_internal_forbid_reach(rule)
  elseif stretch_internal_kind(rule) = stretch_internal_REST then
    stretch_internal_rest_reach(rule)
  elseif stretch_internal_kind(rule) = stretch_internal_PENALTY then
    stretch_internal_penalty_reach(rule)
  else
    stretch_internal_price_reach(rule)
  endif;

function array[int] of int: stretch_internal_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  if stretch_internal_kind(rule) = stretch_internal_SPAN then
    stretch_internal_span_machine(rule, ends, samples, limit)
  elseif stretch_internal_kind(rule) = stretch_internal_FORBID then
    stretch_internal_forbid_machine(rule, ends, samples, limit)
  elseif stretch_internal_kind(rule) = stretch_internal_REST then
    stretch_internal_rest_machine(rule, ends, samples, limit)
  elseif stretch_internal_kind(rule) = stretch_internal_PENALTY then
    stretch_internal_penalty_machine(rule, ends, samples, limit)
  else
    stretch_internal_price_machine(rule, ends, samples, limit)
  endif;

function int: stretch_internal_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  if stretch_internal_kind(rule) = stretch_internal_SPAN then
    stretch_internal_span_measure(x, rule, ends, past)
  elseif stretch_internal_kind(rule) = stretch_internal_FORBID then
    stretch_internal_forbid_measure(x, rule, ends, past)
  elseif stretch_internal_kind(rule) = stretch_internal_REST then
    stretch_internal_rest_measure(x, rule, ends, past)
  elseif stretch_internal_kind(rule) = stretch_internal_PENALTY then
    stretch_internal_penalty_measure(x, rule, ends, past)
  else
    stretch_internal_price_measure(x, rule, ends, past)
  endif;

predicate stretch_internal_holds(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  if stretch_internal_kind(rule) = stretch_internal_SPAN then
    stretch_internal_span_holds(x, rule, ends, past)
  elseif stretch_internal_kind(rule) = stretch_internal_FORBID then
    stretch_internal_forbid_holds(x, rule, ends, past)
  else
    stretch_internal_rest_holds(x, rule, ends, past)
  endif;

function var int: stretch_internal_charge(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) :: promise_total =
  if stretch_internal_kind(rule) = stretch_internal_PENALTY then
    stretch_internal_penalty_cost(x, rule, ends, past)
  else
    stretch_internal_price_cost(x, rule, ends, past)
  endif;

% The same rules for n cells, with the past itself left out. A rule of one group sees only the last
% stretch of the past. What a rule sees is rounded up, so that different pasts mostly give equal
% rules.
function array[int] of int: stretch_internal_for_length(array[int] of int: rules, int: n) =
  let {
    set of int: ends = stretch_internal_ends(rules);
    array[int] of int: past = stretch_internal_past(rules);
  } in
    [
      cell | place in stretch_internal_proper(rules),
        rule = stretch_internal_rule_at(rules, place),
        seen =
          if length(past) > 0 /\ rule[4] = 1 then
            stretch_internal_trailing(past, stretch_internal_group(rule, 1))
          else length(past) endif,
        cell in stretch_internal_within(
          rule, ends, n + if seen = 0 then 0 else pow(2, stretch_internal_bits(seen)) endif
        )
    ] ++ stretch_internal_of_ends(
      if length(past) = 0 then ends diff {stretch_internal_HISTORY} else ends endif
    );

function array[int] of int: stretch_internal_reaches(array[int] of int: rules) =
  [
    stretch_internal_reach(stretch_internal_rule_at(rules, place))
    | place in stretch_internal_proper(rules)
  ];
