include "stretch_internal_counting.mzn";
include "stretch_internal_tapes.mzn";
include "stretch_internal_windows.mzn";

/** @group globals.extensional
  The rule that the \a k cells after a stretch of \a group with a span of at least \a from_span
  lie in \a rest_group, as far as the sequence goes. At an open start the visible span counts.
*/
function array[int] of int: stretch_rest(
  set of $$E: group, int: from_span, set of $$F: rest_group, int: k
) =
  if
    assert(from_span >= 0, "stretch_rest: from_span = \(from_span) for \(group) is negative")
    /\ assert(k >= 0, "stretch_rest: k = \(k) for \(group) is negative")
  then
    stretch_internal_rest(group, max(1, from_span), rest_group, k)
  else [] endif;

function array[int] of int: stretch_rest(
  $$E: value, int: from_span, set of $$F: rest_group, int: k
) =
  stretch_rest({value}, from_span, rest_group, k);

function array[int] of int: stretch_rest(
  bool: value, int: from_span, set of $$F: rest_group, int: k
) =
  stretch_rest({bool2int(value)}, from_span, rest_group, k);

function array[int] of int: stretch_rest(set of $$E: group, int: from_span, $$F: value, int: k) =
  stretch_rest(group, from_span, {value}, k);

function array[int] of int: stretch_rest(set of $$E: group, int: from_span, bool: value, int: k) =
  stretch_rest(group, from_span, {bool2int(value)}, k);

function array[int] of int: stretch_rest($$E: group, int: from_span, $$F: value, int: k) =
  stretch_rest(group, from_span, {value}, k);

function array[int] of int: stretch_rest($$E: group, int: from_span, bool: value, int: k) =
  stretch_rest(group, from_span, {bool2int(value)}, k);

function array[int] of int: stretch_rest(bool: group, int: from_span, $$F: value, int: k) =
  stretch_rest(group, from_span, {value}, k);

function array[int] of int: stretch_rest(bool: group, int: from_span, bool: value, int: k) =
  stretch_rest(group, from_span, {bool2int(value)}, k);

% The groups are `group` and `rest_group`, and the numbers `from_span` and k.
function array[int] of int: stretch_internal_rest(
  set of int: group, int: from_span, set of int: rest_group, int: k
) =
  stretch_internal_rule(stretch_internal_REST, [group, rest_group], [from_span, k]);

test stretch_internal_rest_fits(array[int] of int: rule) = rule[4] = 2 /\ rule[3] = 2;

function array[int] of int: stretch_internal_rest_within(
  array[int] of int: rule, set of int: ends, int: horizon
) =
  if rule[6] >= horizon \/ rule[7] = 0 then []
  else stretch_internal_rest(
    stretch_internal_group(rule, 1), rule[6], stretch_internal_group(rule, 2), min(rule[7], horizon)
  ) endif;

function int: stretch_internal_rest_reach(array[int] of int: rule) = rule[6] + rule[7];

% A state is the span so far, up to `from_span`, and the number of cells of rest still owed.
function array[int] of int: stretch_internal_rest_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  let {
    int: from_span = rule[6];
    int: k = rule[7];
    int: states = (from_span + 1) * k;
    array[int] of bool: inside = stretch_internal_among(samples, rule, 1);
    array[int] of bool: resting = stretch_internal_among(samples, rule, 2);
  } in
    if states > limit then [] else [
      cell
      | q in 0..states,
        span = q mod (from_span + 1),
        due =
          [
            if span = from_span /\ not b then k else q mod states div (from_span + 1) endif
            | b in inside
          ],
        cell in [
          bool2int(inside[s]) * min(from_span, span + 1) + (from_span + 1) * max(0, due[s] - 1)
          | s in index_set(samples)
        ] ++ [q] ++ [bool2int(due[s] > 0 /\ not resting[s]) | s in index_set(samples)] ++ [0]
    ] endif;

function int: stretch_internal_rest_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    int: back = stretch_internal_rest_reach(rule);
    set of int: rest_group = stretch_internal_group(rule, 2);
    array[int, int] of int: runs = stretch_internal_runs(
      stretch_internal_known_tape(x, stretch_internal_group(rule, 1), ends, past, back), back
    );
    set of int: owed = array_union([
      runs[r, 2] + 1..runs[r, 2] + rule[7]
      | r in index_set_1of2(runs) where runs[r, 2] - runs[r, 1] + 1 >= rule[6]
    ]);
  } in sum(i in owed intersect index_set(x))(not (x[i] in rest_group));

predicate stretch_internal_rest_holds(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    int: from_span = rule[6];
    int: k = rule[7];
    int: back = from_span + k - 1;
    array[int] of var bool: tape =
      stretch_internal_tape(x, stretch_internal_group(rule, 1), ends, past, back);
    array[int] of var bool: long = stretch_internal_solid(tape, from_span);
    array[int] of var bool: resting = stretch_internal_inside(x, stretch_internal_group(rule, 2));
  } in forall(i in index_set(x), after in back + i - k + 1..back + i)(
    clause([tape[after], resting[i]], [long[after - from_span]])
  );
