% Generated from stretch_mzn/templates/library/internal/splitting.mzn.j2. Do not edit.
% Private: where to part rules that are too many for one automaton.

include "layout.mzn";

% About half of the rules. With the rules in order of their values, the cut is where the fewest
% pairs that share a value are parted, for the number of all pairs that are.
function set of int: stretch_internal_half(array[int] of int: rules) =
  let {
    array[int] of int: places = [place | place in stretch_internal_proper(rules)];
    set of int: K = index_set(places);
    array[int] of set of int: values = [
      array_union(stretch_internal_groups_in(stretch_internal_rule_at(rules, place)))
      | place in places
    ];
    array[int] of int: order = arg_sort([
      stretch_internal_sample(named union {max(stretch_internal_SMALL)}) | named in values
    ]);
    % How many more pairs that share a value are parted after each rule than before it.
    array[int] of int: change = [
      sum(
        j in K where j != k /\ values[order[j]] intersect values[order[k]] != {}
      )(if j > k then 1 else -1 endif)
      | k in K
    ];
    % The ratio is scaled up, since the library computes with no floats.
    int: SCALE = 100000000;
    int: cut = arg_min([
      SCALE * (2 * sum(change[1..k]) + 1) div (k * (max(K) - k)) | k in 1..max(K) - 1
    ]);
  } in {places[order[k]] | k in 1..cut};
