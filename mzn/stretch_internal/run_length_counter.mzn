% Generated from stretch_mzn/templates/library/internal/run_length_counter.mzn.j2. Do not edit.
% Private: spans of groups that share no value, as one run-length counter for them all.

include "alphabet.mzn";
include "dispatch.mzn";

% Ranges of spans whose groups share no value. Of two that do, the smaller group is taken.
function set of int: stretch_internal_countable(array[int] of int: rules) =
  let {
    array[int] of int: places = [
      place | place in stretch_internal_proper(rules)
      where stretch_internal_is_range(stretch_internal_rule_at(rules, place))
    ];
    array[int] of set of int: groups =
      [stretch_internal_group(stretch_internal_rule_at(rules, place), 1) | place in places];
  } in {
    places[k] | k in index_set(places) where forall(
      j in index_set(places) where j != k /\ groups[j] intersect groups[k] != {}
    )(card(groups[k]) < card(groups[j]) + bool2int(k < j))
  };

% Of a past, only its last stretch matters, and no more of that than can be counted.
function array[int] of int: stretch_internal_last_stretch(
  array[int] of int: rules, array[int] of int: past
) =
  [
    past[length(past)]
    | place in stretch_internal_proper(rules),
      rule = stretch_internal_rule_at(rules, place),
      j in 1..min(
        stretch_internal_cap(rule), stretch_internal_trailing(past, stretch_internal_group(rule, 1))
      )
  ];

predicate stretch_internal_counter(array[int] of var int: x, array[int] of int: rules) =
  let {
    int: n = length(x);
    set of int: held = stretch_internal_held(x);
    set of int: ends = stretch_internal_ends(rules);
    bool: open_start = stretch_internal_OPEN_START in ends;
    bool: open_end = stretch_internal_OPEN_END in ends;
    array[int] of int: places = [place | place in stretch_internal_proper(rules)];
    array[int] of set of int: parts =
      [
        stretch_internal_group(stretch_internal_rule_at(rules, place), 1) intersect held
        | place in places
      ];
    array[int] of int: shortest =
      [stretch_internal_shortest(stretch_internal_rule_at(rules, place)) | place in places];
    array[int] of int: longest = [
      if stretch_internal_is_bounded(rule) then stretch_internal_cap(rule) else n endif
      | place in places, rule = stretch_internal_rule_at(rules, place)
    ];
    array[int] of set of int: classes =
      [part | part in parts ++ [held diff array_union(parts)] where part != {}];
    % Equal symbols must mean the same stretch, so a part of several values needs one symbol.
    array[int] of set of int: symbols =
      if forall(part in parts)(card(part) <= 1) then stretch_internal_symbols(held, classes)
      else classes endif;
    array[int] of int: owner =
      [sum(k in index_set(parts) where symbol intersect parts[k] != {})(k) | symbol in symbols];
    % Counting past every bound would tell nothing more.
    int: cap = max([2] ++ shortest ++ [bound + 1 | bound in longest where bound < n]);
    array[int] of int: least = [if k = 0 then 1 else shortest[k] endif | k in owner];
    array[int] of int: most = [
      if k = 0 then cap elseif longest[k] < n then longest[k] else cap endif | k in owner
    ];
    % A long counter moves in steps that make its domain too wide for Chuffed's eager literals.
    int: step =
      if cap <= 16 then 1 else stretch_internal_EAGER_VALUES div (cap - 3) + 1 endif;
    array[int] of var int: y = stretch_internal_translate(x, symbols);
    array[int] of var bool: same = stretch_internal_same_as_before(y) ++ [open_end];
    array[int] of var int: count = stretch_internal_run_lengths(same, n, cap, step);
  } in
    if min(most) < cap then
      let {
        array[int] of var int: bound = stretch_internal_lookup(most, y);
      } in forall(i in 1..n)(int_lin_le([1, -step], [count[i], bound[i]], 0))
    endif
    /\ if max(least) > 1 then
      let {
        array[int] of var int: bound = stretch_internal_lookup(least, y);
        % A closed end ends the last stretch. A clause of one literal would keep no name.
        bool: ends_last = not open_end /\ not (open_start /\ n < cap);
        int: undecided = if ends_last then n - 1 else n endif;
        array[int] of var bool: enough =
          stretch_internal_has_reached([count[i] | i in 1..undecided], bound, step);
      } in
        forall(i in 1..undecided)(
          if open_start /\ i < cap then enough[i] \/ same[i + 1] \/ count[i] >= i * step
          else clause([enough[i], same[i + 1]], []) endif
        )
        /\ if ends_last then int_lin_le([step, -1], [bound[n], count[n]], 0) endif
    endif;

function array[int] of var bool: stretch_internal_same_as_before(
  array[int] of var int: y
) :: promise_total =
  let {
    array[index_set(y)] of var bool: same;
    constraint not same[1];
    constraint forall(i in 2..length(y))(int_eq_reif(y[i], y[i - 1], same[i]));
  } in same;

% `step` times the span so far of the stretch at each place, up to a span of `cap`.
function array[int] of var int: stretch_internal_run_lengths(
  array[int] of var bool: same,
  int: n,
  int: cap,
  int: step
) :: promise_total =
  let {
    array[1..n] of var step..cap * step: count;
    array[2..n] of var step..(cap - 1) * step: earlier;
    constraint count[1] = step;
    constraint forall(i in 2..n)(int_min(count[i - 1], (cap - 1) * step, earlier[i]));
    constraint forall(i in 2..n)(int_le_reif(step + 1, count[i], same[i]));
    constraint forall(i in 2..n)(int_lin_eq_reif([1, -1], [count[i], earlier[i]], step, same[i]));
  } in count;

function array[int] of var int: stretch_internal_lookup(
  array[int] of int: bounds,
  array[int] of var int: y
) :: promise_total =
  let {
    array[index_set(y)] of var {bound | bound in bounds}: found;
    constraint
      if min(bounds) < max(bounds) then
        forall(i in index_set(y))(array_int_element(y[i], bounds, found[i]))
      endif;
  } in found;

function array[int] of var bool: stretch_internal_has_reached(
  array[int] of var int: count,
  array[int] of var int: bound,
  int: step
) :: promise_total =
  let {
    array[index_set(count)] of var bool: reached;
    constraint forall(i in index_set(count))(
      int_lin_le_reif([step, -1], [bound[i], count[i]], 0, reached[i])
    );
  } in reached;
