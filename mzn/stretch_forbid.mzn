include "stretch_internal_tapes.mzn";

/** @group globals.extensional
  The rule that no consecutive cells lie in these \a groups, in this order.
*/
function array[int] of int: stretch_forbid(array[int] of set of $$E: groups) =
  assert(
    length(groups) > 0,
    "stretch_forbid: the sequence is empty",
    stretch_internal_rule(stretch_internal_FORBID, array1d(groups), [])
  );

function array[int] of int: stretch_forbid(array[int] of $$E: values) =
  stretch_forbid([{value} | value in values]);

function array[int] of int: stretch_forbid(array[int] of bool: values) =
  stretch_forbid([{bool2int(value)} | value in values]);

% There is a group for each place of the sequence, and no number.
test stretch_internal_forbid_fits(array[int] of int: rule) = rule[4] > 0 /\ rule[3] = 0;

function array[int] of int: stretch_internal_forbid_within(
  array[int] of int: rule, set of int: ends, int: horizon
) =
  if
    exists(group in stretch_internal_groups(rule))(group = {})
    \/ (rule[4] > horizon /\ not (stretch_internal_REPEATING in ends))
  then [] else rule endif;

function int: stretch_internal_forbid_reach(array[int] of int: rule) = rule[4];

% A state is the set of the lengths at which the last cells match the beginning of the sequence.
function array[int] of int: stretch_internal_forbid_machine(
  array[int] of int: rule, set of int: ends, array[int] of int: samples, int: limit
) =
  let {
    int: last = rule[4];
    array[int] of set of int: groups = stretch_internal_groups(rule);
    array[int] of set of int: fitting =
      [{j | j in 1..last where value in groups[j]} | value in samples];
    array[int] of set of int: states =
      if last > 40 then [{0} | q in 1..0]
      else stretch_internal_matches([{}], 1, [places diff {last} | places in fitting], limit) endif;
  } in [
    cell
    | q in 1..length(states) + bool2int(length(states) > 0),
      longer = {j + 1 | j in {0} union if q > length(states) then {} else states[q] endif},
      cell in [
        arg_max([state = next | state in states]) - 1
        | places in fitting, next = (longer intersect places) diff {last}
      ] ++ [q - 1] ++ [bool2int(last in longer intersect places) | places in fitting] ++ [0]
  ];

% All the sets of lengths that can be reached, of which those from `from` on are still to be
% followed.
function array[int] of set of int: stretch_internal_matches(
  array[int] of set of int: found, int: from, array[int] of set of int: fitting, int: limit
) =
  let {
    array[int] of set of int: all = found ++ [
      longer intersect places
      | q in from..length(found), longer = {j + 1 | j in {0} union found[q]}, places in fitting
    ];
    array[int] of set of int: distinct = found ++ [
      all[k]
      | k in length(found) + 1..length(all) where arg_max([other = all[k] | other in all]) = k
    ];
  } in
    if length(distinct) = length(found) then found
    elseif length(distinct) > min(limit, 256) then [{0} | q in 1..0]
    else stretch_internal_matches(distinct, length(found) + 1, fitting, limit) endif;

function int: stretch_internal_forbid_measure(
  array[int] of int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    int: last = rule[4];
    array[int, int] of bool: tapes = array2d(1..last, 1..last - 1 + length(x), [
      cell | group in stretch_internal_groups(rule),
        cell in stretch_internal_known_tape(
          x, group, ends union {stretch_internal_OPEN_END}, past, last - 1
        )
    ]);
  } in sum(i in 0..length(x) - 1)(forall(j in 1..last)(tapes[j, i + j]));

predicate stretch_internal_forbid_holds(
  array[int] of var int: x, array[int] of int: rule, set of int: ends, array[int] of int: past
) =
  let {
    int: last = rule[4];
    array[int, int] of var bool: tapes = array2d(1..last, 1..last - 1 + length(x), [
      cell | group in stretch_internal_groups(rule),
        cell in stretch_internal_tape(
          x, group, ends union {stretch_internal_OPEN_END}, past, last - 1
        )
    ]);
  } in forall(i in 0..length(x) - 1)(clause([], [tapes[j, i + j] | j in 1..last]));
