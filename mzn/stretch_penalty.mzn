include "stretch_span.mzn";

/** @group globals.extensional
  The soft rule that a stretch of \a group costs \a under for each cell by which it is shorter
  than the range \a spans, and \a over for each cell by which it is longer. There is no \a under
  at an open end.
*/
function array[int] of int: stretch_penalty(
  set of $$E: group, set of int: spans, int: under, int: over
) =
  if
    stretch_internal_are_spans("stretch_penalty", "\(group)", spans)
    /\ assert(under >= 0, "stretch_penalty: under = \(under) for \(group) is negative")
    /\ assert(over >= 0, "stretch_penalty: over = \(over) for \(group) is negative")
    /\ assert(
      spans = min(spans)..max(spans),
      "stretch_penalty: the spans \(spans) for \(group) have a hole; give a range lmin..lmax"
    )
  then
    stretch_internal_penalty(
      group,
      [min(spans), if max(stretch_internal_ALL) in spans then -1 else max(spans) endif, under, over]
    )
  else [] endif;

function array[int] of int: stretch_penalty(
  $$E: value, set of int: spans, int: under, int: over
) =
  stretch_penalty({value}, spans, under, over);

function array[int] of int: stretch_penalty(
  bool: value, set of int: spans, int: under, int: over
) =
  stretch_penalty({bool2int(value)}, spans, under, over);

% The numbers are lmin, lmax (or -1 for none), under and over.
function array[int] of int: stretch_internal_penalty(
  set of int: group, array[int] of int: numbers
) =
  stretch_internal_rule(stretch_internal_PENALTY, [group], numbers);

test stretch_internal_penalty_fits(array[int] of int: rule) = rule[4] = 1 /\ rule[3] = 4;

function int: stretch_internal_lmax(array[int] of int: rule) = rule[7];
function int: stretch_internal_over(array[int] of int: rule) = rule[9];

% A shortfall is a price by span, which leaves only the excess to this kind.
function array[int] of int: stretch_internal_penalty_within(
  array[int] of int: rule, set of int: ends, int: horizon
) =
  let {
    set of int: group = stretch_internal_group(rule, 1);
    int: lmin = rule[6];
    int: under = rule[8];
    int: lmax = stretch_internal_lmax(rule);
    int: over = stretch_internal_over(rule);
  } in
    if lmin > 1 /\ under > 0 then
      stretch_internal_price(group, [under * (lmin - span) | span in 1..min(lmin, horizon)])
    else [] endif
    ++ if lmax >= 0 /\ over > 0 /\ (lmax < horizon \/ stretch_internal_REPEATING in ends) then
      stretch_internal_penalty(group, [0, min(lmax, horizon), 0, over])
    else [] endif;

function int: stretch_internal_penalty_reach(array[int] of int: rule) = stretch_internal_lmax(rule)
  + 1;

function array[int] of int: stretch_internal_penalty_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  stretch_internal_counting(
    stretch_internal_among(samples, rule, 1),
    [0 | span in 1..stretch_internal_lmax(rule)],
    stretch_internal_over(rule),
    ends
  );

function int: stretch_internal_penalty_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    int: lmax = stretch_internal_lmax(rule);
  } in stretch_internal_over(rule) * stretch_internal_overrun(
    stretch_internal_known_tape(x, stretch_internal_group(rule, 1), ends, past, lmax), lmax, lmax
  );

% Each cell past `lmax` ends a window that is wholly inside.
function var int: stretch_internal_penalty_cost(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) :: promise_total =
  let {
    int: lmax = stretch_internal_lmax(rule);
  } in stretch_internal_over(rule) * sum(stretch_internal_solid(
    stretch_internal_tape(x, stretch_internal_group(rule, 1), ends, past, lmax), lmax + 1
  ));
