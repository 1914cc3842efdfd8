% Generated from stretch_mzn/templates/library/internal/minimisation.mzn.j2. Do not edit.
% Private: merges the states of an automaton that have the same future, by the partition refinement
% of Moore, "Gedanken-experiments on sequential machines" (1956).

% The new number of each state, from 1, or 0 for one that leads to no solution. Hashes only propose
% the merges: if they do not stand an exact check, or take too many rounds, no state is merged.
function array[int] of int: stretch_internal_merges(array[int, int] of int: dfa) =
  let {
    set of int: Q = index_set_1of2(dfa);
    int: END = max(index_set_2of2(dfa)) div 2;
    array[int] of int: refined = stretch_internal_refine(
      dfa,
      array1d(stretch_internal_DIFFERENT..max(Q), [0, 0] ++ [
        stretch_internal_scramble(
          sum(s in END..2 * END where dfa[q, s] != 0)(
            stretch_internal_scramble(dfa[q, s]) * s mod stretch_internal_PRIME
          ) mod stretch_internal_PRIME
        )
        | q in Q
      ]),
      max(1, 300000 div (max(Q) * END))
    );
    array[int] of int: hash = array1d(0..max(Q), [refined[q] | q in 0..max(Q)]);
    array[int] of int: order = sort_by([q | q in 0..max(Q)], array1d(hash));  % a stable sort
    set of int: fronts =
      {k | k in index_set(order) where k = 1 \/ hash[order[max(1, k - 1)]] != hash[order[k]]};
    % The first state with the same hash as each; state 0 is the breach.
    array[int] of int: first = array1d(0..max(Q), sort_by(
      [order[max(fronts intersect 1..k)] | k in index_set(order)], order
    ));
    set of int: kept = {q | q in Q where first[q] = q};
  } in
    if
      forall(q in Q diff kept, p = first[q], s in 1..2 * END)(
        if p = 0 then (if s < END then first[dfa[q, s]] else dfa[q, s] endif) = 0
        elseif s < END then first[dfa[q, s]] = first[dfa[p, s]]
        else dfa[q, s] = dfa[p, s] endif
      )
    then
      [card(kept intersect 1..first[q]) | q in Q]
    else
      [q | q in Q]
    endif;

% Every hash stays below it, and so within 30 bits.
int: stretch_internal_PRIME = 1073741789;

% Any odd number will do; this is 2^16 over the golden ratio.
int: stretch_internal_SALT = 40503;

% It keeps 0.
function int: stretch_internal_scramble(int: number) =
  number mod stretch_internal_PRIME * (number mod stretch_internal_PRIME + stretch_internal_SALT)
  mod stretch_internal_PRIME;

% Before the hashes of the states from 0 stands how many different ones the last round made, or
% SETTLED if it told no more states apart.
int: stretch_internal_DIFFERENT = -1;
int: stretch_internal_SETTLED = -1;

% Up to this many rounds, each of which lets the hash of a state depend on those of its next states.
function array[int] of int: stretch_internal_refine(
  array[int, int] of int: dfa, array[int] of int: hash, int: rounds
) =
  if hash[stretch_internal_DIFFERENT] = stretch_internal_SETTLED then
    hash
  elseif rounds > 1 then
    stretch_internal_refine(
      dfa, stretch_internal_refine(dfa, hash, rounds div 2), rounds - rounds div 2
    )
  else
    let {
      set of int: Q = index_set_1of2(dfa);
      set of int: S = 1..max(index_set_2of2(dfa)) div 2 - 1;
      array[int] of int: factor = [s * s + s + 1 | s in S];
      % This is `scramble` written out, which saves a call for each state in each round.
      array[int] of int: finer = [0] ++ [
        mixed * (mixed + stretch_internal_SALT) mod stretch_internal_PRIME
        | q in Q, mixed =
          (hash[q] + sum(s in S)(factor[s] * hash[dfa[q, s]] mod stretch_internal_PRIME))
          mod stretch_internal_PRIME
      ];
      int: different = card({h | h in finer});
      bool: is_settled = different = hash[stretch_internal_DIFFERENT];
    } in array1d(
      index_set(hash), [if is_settled then stretch_internal_SETTLED else different endif] ++ finer
    )
  endif;

function array[int, int] of int: stretch_internal_merged(
  array[int, int] of int: dfa, array[int] of int: number
) =
  let {
    int: END = max(index_set_2of2(dfa)) div 2;
    array[int] of int: renamed = array1d(0..length(number), [0] ++ number);
    array[int] of int: order = arg_sort(number);
    array[int] of int: kept = [
      order[k]
      | k in index_set(order)
      where number[order[k]] > if k = 1 then 0 else number[order[k - 1]] endif
    ];
  } in array2d(index_set(kept), 1..2 * END, [
    if s < END then renamed[dfa[q, s]] else dfa[q, s] endif | q in kept, s in 1..2 * END
  ]);
