% Generated from stretch_mzn/templates/library/kinds/span.mzn.j2. Do not edit.
% Private: bounds on the span of each stretch of a group.

include "price_rule.mzn";
include "range_checks.mzn";

function array[int] of int: stretch_internal_span(
  string: shown, set of int: group, set of int: spans
) =
  if stretch_internal_are_counts("stretch_span", "spans", shown, spans) then
    stretch_internal_span(group, spans)
  else [] endif;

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

test stretch_internal_span_fits(array[int] of int: rule) =
  rule[1 + stretch_internal_GROUPS] = 1
  /\ rule[1 + stretch_internal_NUMBERS] >= 1 /\ rule[1 + stretch_internal_NUMBERS] mod 2 = 1;

test stretch_internal_is_bounded(array[int] of int: rule) =
  let {
    int: bounded = rule[stretch_internal_HEADER + 1];
  } in
    bounded = 1;

function set of int: stretch_internal_allowed(array[int] of int: rule) =
  let {
    array[int] of int: ranges =
      [rule[stretch_internal_HEADER + k] | k in 2..rule[1 + stretch_internal_NUMBERS]];
  } in
    array_union([ranges[2 * r - 1]..ranges[2 * r] | r in 1..length(ranges) div 2]);

% Whether any rule is a minimum span, perhaps with a maximum, or a ban.
test stretch_internal_is_range(array[int] of int: rule) =
  stretch_internal_kind(rule) = stretch_internal_SPAN /\ stretch_internal_has_one_range(rule);

test stretch_internal_has_one_range(array[int] of int: rule) =
  let {
    int: bounded = rule[stretch_internal_HEADER + 1];
    array[int] of int: ranges =
      [rule[stretch_internal_HEADER + k] | k in 2..rule[1 + stretch_internal_NUMBERS]];
  } in
    if length(ranges) = 0 then bounded = 1 else length(ranges) = 2 endif;

function int: stretch_internal_shortest(array[int] of int: rule) =
  let {
    array[int] of int: ranges =
      [rule[stretch_internal_HEADER + k] | k in 2..rule[1 + stretch_internal_NUMBERS]];
  } in
    if length(ranges) = 0 then 1 else ranges[1] endif;

% The maximum, or else the span past which all are alike.
function int: stretch_internal_cap(array[int] of int: rule) =
  let {
    int: bounded = rule[stretch_internal_HEADER + 1];
    array[int] of int: ranges =
      [rule[stretch_internal_HEADER + k] | k in 2..rule[1 + stretch_internal_NUMBERS]];
  } in
    if length(ranges) = 0 then 1 - bounded else ranges[length(ranges)] endif;

% With no maximum and no allowed span, a stretch may stand only at an open end.
function array[int] of int: stretch_internal_span_simplified(
  array[int] of int: rule, set of int: ends, int: n, array[int] of int: past
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    int: bounded = rule[stretch_internal_HEADER + 1];
    int: horizon = stretch_internal_stretch_horizon(n, past, group);
    int: cap = stretch_internal_cap(rule);
  } in
    if bounded = 1 /\ cap < horizon then
      rule
    else
      let {
        set of int: seen = 1..horizon intersect
          (stretch_internal_allowed(rule) union if bounded = 1 then {} else cap..horizon endif);
        set of int: longer = horizon..max(stretch_internal_ALL);
      } in
        if stretch_internal_REPEATING in ends then
          % Only an endless stretch reaches the horizon.
          if bounded = 1 then stretch_internal_span(group, seen union {horizon})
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
        endif
    endif;

% A span in a hole pays for the cells that it lacks to the next one that is allowed.
function array[int] of int: stretch_internal_span_softened(
  array[int] of int: rule, int: under, int: over
) =
  let {
    int: bounded = rule[stretch_internal_HEADER + 1];
    int: cap = stretch_internal_cap(rule);
    int: most = if bounded = 1 then cap else stretch_internal_UNBOUNDED endif;
    set of int: allowed = stretch_internal_allowed(rule);
  } in
    if stretch_internal_has_one_range(rule) then
      stretch_internal_like(
        rule, stretch_internal_PENALTY, [min(cap, stretch_internal_shortest(rule)), most, under, over]
      )
    elseif stretch_internal_at_most("stretch_soft", "spans to price", cap, 5000) then
      stretch_internal_like(
        rule, stretch_internal_PRICE,
        [under * (min(allowed intersect span..cap) - span) | span in 1..cap]
      ) ++ stretch_internal_like(rule, stretch_internal_PENALTY, [0, most, 0, over])
    else [] endif;

test stretch_internal_span_can_bind(array[int] of int: rule, set of int: held) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
  } in
    group intersect held != {};

function int: stretch_internal_span_reach(array[int] of int: rule) =
  stretch_internal_cap(rule) + 1;

% 1 for each count at which a stretch may not end.
function array[int] of int: stretch_internal_refusals(array[int] of int: rule) =
  let {
    set of int: allowed = stretch_internal_allowed(rule);
  } in [bool2int(not (span in allowed)) | span in 1..stretch_internal_cap(rule)];

function array[int] of int: stretch_internal_span_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    int: bounded = rule[stretch_internal_HEADER + 1];
  } in
    stretch_internal_counting(group, stretch_internal_refusals(rule), bounded, ends, samples, limit);

function int: stretch_internal_span_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    int: bounded = rule[stretch_internal_HEADER + 1];
    int: cap = stretch_internal_cap(rule);
    set of int: allowed = stretch_internal_allowed(rule);
    array[int] of bool: inside = stretch_internal_truths(x, group, ends, past, cap + 1);
  } in
    sum(span in stretch_internal_ended_spans(inside, ends, cap + 1))(
      cap > 0 /\ not (min(span, cap) in allowed)
    )
    + if bounded = 1 then stretch_internal_overrun(inside, cap, cap + 1) else 0 endif;

predicate stretch_internal_span_holds(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    int: bounded = rule[stretch_internal_HEADER + 1];
    int: cap = stretch_internal_cap(rule);
    int: shortest = stretch_internal_shortest(rule);
    % Cells before the start count only where there are any.
    int: back = if ends subset stretch_internal_OPEN then 0 else cap endif;
  } in
    if bounded = 1 then
      stretch_internal_never_all(stretch_internal_literals(x, group, ends, past, back), cap + 1)
    endif
    /\ if not stretch_internal_has_one_range(rule) then
      stretch_internal_price_charge(
        x, stretch_internal_price(group, stretch_internal_refusals(rule)), ends, past
      ) = 0
    elseif shortest = 1 then
      true
    elseif stretch_internal_OPEN_START in ends then
      stretch_internal_all_before_end(
        [true | j in 1..shortest] ++ stretch_internal_literals(x, group, ends, past, 0), shortest
      )
    else
      stretch_internal_all_before_end(
        stretch_internal_literals(x, group, ends, past, shortest), shortest
      )
    endif;
