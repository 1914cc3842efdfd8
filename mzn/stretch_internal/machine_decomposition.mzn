% Generated from stretch_mzn/templates/library/internal/machine_decomposition.mzn.j2. Do not edit.
% Private: one rule by its machine alone, for a kind that has no faster form.

include "table.mzn";
include "alphabet.mzn";
include "cache.mzn";
include "dispatch.mzn";
include "machines.mzn";
include "price_tokens.mzn";

% A rule that never forgets reads one turn of a repeating sequence, as if it stood alone.
function set of int: stretch_internal_ends_for(array[int] of int: rule, set of int: ends) =
  if stretch_internal_kinds_in(rule) intersect stretch_internal_UNFORGETTING = {} then ends
  else ends diff {stretch_internal_REPEATING} endif;

function array[int, int] of int: stretch_internal_whole_machine(
  array[int] of int: rule, set of int: ends, array[int] of set of int: classes
) =
  let {
    array[int] of int: machine = stretch_internal_machine(
      rule, ends, [stretch_internal_sample(class) | class in classes],
      2000000 div length(classes)
    );
  } in assert(
    length(machine) > 0,
    "stretch_" ++ stretch_internal_KIND_NAMES[stretch_internal_kind(rule)]
      ++ ": the automaton of this rule is too large; lower its bounds",
    stretch_internal_by_state(machine, length(classes))
  );

% The state in which x begins, once the machine has read what comes `before`.
function int: stretch_internal_state_after(
  array[int, int] of int: machine, set of int: ends, array[int] of set of int: classes,
  array[int] of int: before
) =
  if stretch_internal_OPEN_START in ends then max(index_set_1of2(machine))
  else stretch_internal_run(machine, 0, stretch_internal_classify(before, classes))[1] endif;

function int: stretch_internal_measure_by_machine(
  array[int] of int: x, array[int] of int: rule, set of int: all_ends, array[int] of int: past
) =
  let {
    set of int: ends = stretch_internal_ends_for(rule, all_ends);
    array[int] of set of int: classes = stretch_internal_classes(rule);
    array[int, int] of int: machine = stretch_internal_whole_machine(rule, ends, classes);
    int: END_WEIGHT = max(index_set_2of2(machine));
    int: n = length(x);
    array[int] of int: before =
      if stretch_internal_REPEATING in ends then
        reverse([x[n - j mod n] | j in 0..stretch_internal_reach(rule) - 1])
      else past endif;
    array[int] of int: outcome = stretch_internal_run(
      machine, stretch_internal_state_after(machine, ends, classes, before),
      stretch_internal_classify(x, classes)
    );
    int: last_state = outcome[1];
    int: weight = outcome[2];
  } in weight + machine[last_state, END_WEIGHT];

function array[int, int] of int: stretch_internal_shared_machine(
  array[int] of int: rule, set of int: ends, var bool: once
) :: cache_result =
  let {
    array[int, int] of int: result =
      stretch_internal_whole_machine(rule, ends, stretch_internal_classes(rule));
  } in assert(is_fixed(once), "", result);

% The sum of the weights on the machine's walk. Each cell has a state and a table of moves, as in
% Beldiceanu, Carlsson and Petit, "Deriving filtering algorithms from constraint checkers" (CP
% 2004). Every sequence has a walk, so this holds in any context.
function var int: stretch_internal_weight_by_machine(
  array[int] of var int: x, array[int] of int: rule, set of int: all_ends, array[int] of int: past
) :: promise_total =
  let {
    set of int: ends = stretch_internal_ends_for(rule, all_ends);
    int: n = length(x);
    set of int: held = stretch_internal_held(x);
    array[int] of set of int: classes = stretch_internal_classes(rule);
    array[int, int] of int: machine =
      stretch_internal_shared_machine(rule, ends, stretch_internal_once);
    int: WEIGHT = length(classes) + 1;
    set of int: Q =
      0..max(index_set_1of2(machine)) - bool2int(not (stretch_internal_OPEN_START in ends));
    array[int] of set of int: symbols = stretch_internal_symbols(held, classes);
    array[int] of int: S = [s | s in index_set(symbols) where symbols[s] != {}];
    array[int] of int: C = [arg_max([symbols[s] subset class | class in classes]) | s in S];
    array[int] of int: weights = [machine[q, WEIGHT + c] | c in C, q in Q];
    array[int] of int: tokens = stretch_internal_tokens(weights);
    array[int] of int: cells = [
      cell | k in index_set(S), q in Q,
        cell in [q, S[k], machine[q, C[k]], tokens[(k - 1) * card(Q) + q + 1]]
    ];
    array[int, int] of int: moves = array2d(1..length(cells) div 4, 1..4, cells);
    array[int] of int: end_weights = [machine[q, 2 * WEIGHT] | q in Q];
    array[int] of var int: y = stretch_internal_translate(x, symbols);
    array[0..n] of var Q: state;
    array[1..n] of var {token | token in tokens}: paid;
    constraint forall(i in 1..n)(table([state[i - 1], y[i], state[i], paid[i]], moves));
    constraint
      if stretch_internal_REPEATING in ends then
        % Values that move no state would fit a closed walk from any state. It is then the idle one.
        let {
          set of int: moving = array_union([
            classes[c] | c in index_set(classes) where exists(q in Q)(machine[q, c] != q)
          ]);
        } in state[0] = state[n] /\ (state[0] = 0 \/ exists(stretch_internal_members(x, moving)))
      else
        state[0] = stretch_internal_state_after(machine, ends, classes, past)
      endif;
  } in
    stretch_internal_worth(paid, weights)
    + stretch_internal_worth([stretch_internal_tokens(end_weights)[state[n] + 1]], end_weights);
