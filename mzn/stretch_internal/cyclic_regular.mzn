% Generated from stretch_mzn/templates/library/internal/cyclic_regular.mzn.j2. Do not edit.
% Private: hard rules on a repeating sequence. Its seam is where the first cell follows the last.

include "regular_encoding.mzn";

% A repeating sequence breaks a rule exactly when some short piece of it does. So it is enough to
% go once round and on past the seam by the longest such piece, with both ends open.
function array[int] of var int: stretch_internal_unrolled(
  array[int] of var int: x, array[int] of int: rules
) :: no_cse =
  x ++ [x[i mod length(x) + 1] | i in 0..max(stretch_internal_reaches(rules)) - 1];

% The last few cells decide the state, so a repeating sequence has one state at its seam. The
% automaton reads the binary digits of that state first, and accepts when it is back there.
predicate stretch_internal_closed_walk(array[int] of var int: x, array[int] of int: rules) =
  let {
    set of int: held = stretch_internal_held(x);
    int: R = card(stretch_internal_recurrent(
      rules, stretch_internal_used(rules, held, stretch_internal_once), stretch_internal_once
    ));
    int: digits = stretch_internal_binary_digits(R);
    array[1..digits] of var 1..2: seam;
  } in
    if R = 0 then
      false
    else
      stretch_internal_accepts(
        seam
          ++ stretch_internal_translate(
            x, stretch_internal_symbols(rules, held, stretch_internal_once)
          ),
        stretch_internal_carrying_table(rules, held, stretch_internal_once),
        1,
        {pow(2, digits) + k * (R + 1) | k in 0..R - 1}
      )
    endif;

function int: stretch_internal_binary_digits(int: R) = max(1, stretch_internal_bits(R));

function array[int, int] of int: stretch_internal_carrying_table(
  array[int] of int: rules, set of int: held, var bool: once
) :: cache_result =
  let {
    array[int, int] of int: d = stretch_internal_table(rules, held, stretch_internal_once);
    set of int: states =
      stretch_internal_recurrent(
        rules, stretch_internal_used(rules, held, stretch_internal_once), stretch_internal_once
      );
    array[int, int] of int: result = stretch_internal_carrying(d, states);
  } in assert(is_fixed(once), "", result);

% A binary tree, and then a copy of the automaton for each state at the seam.
function array[int, int] of int: stretch_internal_carrying(
  array[int, int] of int: d, set of int: states
) =
  let {
    int: R = card(states);
    int: leaves = pow(2, stretch_internal_binary_digits(R));
    set of int: S = 1..max(2, max(index_set_2of2(d)));
    array[int] of int: copy = [
      if s in index_set_2of2(d) then card(states intersect 1..d[q, s]) else 0 endif
      | q in states, s in S
    ];
  } in array2d(1..leaves - 1 + R * R, S, [
    if s > 2 \/ child >= leaves + R then 0
    elseif child < leaves then child
    else leaves + (child - leaves) * (R + 1) endif
    | node in 1..leaves - 1, s in S, child = 2 * node + s - 1
  ] ++ [if next = 0 then 0 else leaves - 1 + k * R + next endif | k in 0..R - 1, next in copy]);
