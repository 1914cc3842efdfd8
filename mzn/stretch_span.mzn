include "stretch_internal_counting.mzn";
include "stretch_internal_windows.mzn";
include "stretch_price.mzn";

/** @group globals.extensional
  The rule that every stretch of \a group has a span in the set \a spans, such as 2..5,
  2..infinity or {2, 4}. 0..0 bans the group. At an open end, any span up to the largest will do.
*/
function array[int] of int: stretch_span(set of $$E: group, set of int: spans) =
  if stretch_internal_are_spans("stretch_span", "\(group)", spans) then
    stretch_internal_span(group, spans)
  else [] endif;

function array[int] of int: stretch_span($$E: value, set of int: spans) =
  stretch_span({value}, spans);

function array[int] of int: stretch_span(bool: value, set of int: spans) =
  stretch_span({bool2int(value)}, spans);

test stretch_internal_are_spans(string: name, string: group, set of int: spans) =
  assert(spans != {}, name ++ ": the set of spans for " ++ group ++ " is empty")
  /\ assert(
    spans intersect -infinity..-1 = {},
    name ++ ": the set of spans for " ++ group ++ " holds a negative number"
  );

% The numbers are 1 if there is a maximum, or else 0, and then the ranges of the allowed spans.
% Without a maximum they stop at the first span from which all are allowed.
function array[int] of int: stretch_internal_span(set of int: group, set of int: spans) =
  let {
    bool: bounded = not (max(stretch_internal_ALL) in spans);
    array[int] of int: ends = stretch_internal_ranges(
      spans intersect 1..max(if bounded then stretch_internal_ALL else stretch_internal_SMALL endif)
    );
  } in stretch_internal_rule(
    stretch_internal_SPAN,
    [group],
    [bool2int(bounded)]
      ++ [ends[k - bool2int(k = length(ends) /\ not bounded)] | k in index_set(ends)]
  );

test stretch_internal_span_fits(array[int] of int: rule) = rule[4] = 1 /\ rule[3] mod 2 = 1;

test stretch_internal_is_bounded(array[int] of int: rule) = rule[6] = 1;

function set of int: stretch_internal_allowed(array[int] of int: rule) =
  array_union([rule[5 + 2 * r]..rule[6 + 2 * r] | r in 1..rule[3] div 2]);

% Whether it is a minimum, perhaps with a maximum, or a ban.
test stretch_internal_is_range(array[int] of int: rule) =
  stretch_internal_kind(rule) = stretch_internal_SPAN
  /\ if rule[3] = 1 then stretch_internal_is_bounded(rule) else rule[3] = 3 endif;

function int: stretch_internal_need(array[int] of int: rule) = if rule[3] = 1 then 1
else rule[7] endif;

% The maximum, or else the span past which all are alike.
function int: stretch_internal_cap(array[int] of int: rule) =
  if rule[3] = 1 then 1 - rule[6] else rule[5 + rule[3]] endif;

% With no maximum and no allowed span, a stretch may stand only at an open end.
function array[int] of int: stretch_internal_span_within(
  array[int] of int: rule, set of int: ends, int: horizon
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    int: cap = stretch_internal_cap(rule);
    bool: bounded = stretch_internal_is_bounded(rule);
    set of int: seen = 1..horizon intersect
      if bounded then stretch_internal_allowed(rule)
      else stretch_internal_allowed(rule) union cap..horizon endif;
    set of int: longer = horizon..max(stretch_internal_ALL);
  } in
    if bounded /\ cap < horizon then
      rule
    elseif stretch_internal_REPEATING in ends then
      % Only an endless stretch reaches the horizon.
      if bounded then stretch_internal_span(group, seen union {horizon})
      elseif seen union {horizon} = 1..horizon then []
      else stretch_internal_span(group, seen union longer) endif
    elseif seen = 1..horizon then
      []
    elseif seen = {} then
      stretch_internal_rule(stretch_internal_SPAN, [group], [bool2int(ends = {})])
    else
      stretch_internal_span(
        group, seen union if horizon in seen then longer else longer diff {horizon} endif
      )
    endif;

function int: stretch_internal_span_reach(array[int] of int: rule) = stretch_internal_cap(rule) + 1;

% 1 for each count at which a stretch may not end.
function array[int] of int: stretch_internal_refusals(array[int] of int: rule) =
  let {
    set of int: allowed = stretch_internal_allowed(rule);
  } in [bool2int(not (span in allowed)) | span in 1..stretch_internal_cap(rule)];

function array[int] of int: stretch_internal_span_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  stretch_internal_counting(
    stretch_internal_among(samples, rule, 1), stretch_internal_refusals(rule), rule[6], ends
  );

function int: stretch_internal_span_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    int: cap = stretch_internal_cap(rule);
    set of int: allowed = stretch_internal_allowed(rule);
    array[int] of bool: tape =
      stretch_internal_known_tape(x, stretch_internal_group(rule, 1), ends, past, cap + 1);
  } in
    sum(
      span in stretch_internal_ended(tape, ends, cap + 1)
    )(cap > 0 /\ not (min(span, cap) in allowed))
    + if stretch_internal_is_bounded(rule) then stretch_internal_overrun(tape, cap, cap + 1)
    else 0 endif;

predicate stretch_internal_span_holds(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    int: cap = stretch_internal_cap(rule);
    int: need = stretch_internal_need(rule);
    % Cells before the start count only where there are any.
    int: back =
      if ends subset {stretch_internal_OPEN_START, stretch_internal_OPEN_END} then 0 else cap endif;
  } in
    if stretch_internal_is_bounded(rule) then
      stretch_internal_none_solid(stretch_internal_tape(x, group, ends, past, back), cap + 1)
    endif
    /\ if not stretch_internal_is_range(rule) then
      stretch_internal_price_cost(
        x, stretch_internal_price(group, stretch_internal_refusals(rule)), ends, past
      ) = 0
    elseif need = 1 then
      true
    elseif stretch_internal_OPEN_START in ends then
      stretch_internal_ends_solid(
        [true | j in 1..need] ++ stretch_internal_tape(x, group, ends, past, 0), need
      )
    else
      stretch_internal_ends_solid(stretch_internal_tape(x, group, ends, past, need), need)
    endif;
