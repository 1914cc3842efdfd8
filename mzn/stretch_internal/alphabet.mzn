% Generated from stretch_mzn/templates/library/internal/alphabet.mzn.j2. Do not edit.
% Private: maps values to the symbols 1..S, the only alphabet that native propagators take.

include "table.mzn";
include "layout.mzn";
include "membership.mzn";
include "solver_detection.mzn";

% All integers, in classes that no group of the rules tells apart.
function array[int] of set of int: stretch_internal_classes(array[int] of int: rules) =
  stretch_internal_sift([stretch_internal_ALL], [
    group | place in stretch_internal_proper(rules),
      group in stretch_internal_groups_in(stretch_internal_rule_at(rules, place))
  ]);

% Folds go by halves throughout the library, since MiniZinc cannot recurse deeply.
function array[int] of set of int: stretch_internal_sift(
  array[int] of set of int: classes, array[int] of set of int: groups
) =
  let {
    int: half = length(groups) div 2;
  } in
    if length(groups) = 1 then
      [
        part | class in classes, part in [class intersect groups[1], class diff groups[1]]
        where part != {}
      ]
    else
      stretch_internal_sift(
        stretch_internal_sift(classes, [groups[g] | g in 1..half]),
        [groups[g] | g in half + 1..length(groups)]
      )
    endif;

% The class of each value.
function array[int] of int: stretch_internal_classify(
  array[int] of int: values, array[int] of set of int: classes
) =
  [arg_max([value in class | class in classes]) | value in values];

% The classes that have some of the values `held`.
function set of int: stretch_internal_used(array[int] of set of int: classes, set of int: held) =
  {c | c in index_set(classes) where classes[c] intersect held != {}};

% The values of each symbol. Small positive values are their own symbols, which saves variables,
% and a few others are only shifted. Chuffed would pass no hole of a domain through a shift.
function array[int] of set of int: stretch_internal_symbols(
  set of int: held, array[int] of set of int: classes
) =
  let {
    array[int] of set of int: used =
      [class intersect held | class in classes where class intersect held != {}];
    int: few = max(32, 2 * length(used));
  } in
    if min(held) >= 1 /\ max(held) <= few then [{v} intersect held | v in 1..max(held)]
    elseif max(held) - min(held) < if stretch_internal_solver_is_chuffed then 2 else few endif then
      [{v} intersect held | v in min(held)..max(held)]
    else used endif;

% The symbol of each variable.
function array[int] of var int: stretch_internal_translate(
  array[int] of var int: x,
  array[int] of set of int: symbols
) :: promise_total =
  let {
    int: S = length(symbols);
    % The last symbol of a variable with no bounds may have values too large to compute with.
    int: shift = if card(symbols[S]) = 1 then S - max(symbols[S]) else 0 endif;
  } in
    if not forall(s in 1..S)(symbols[s] subset {s - shift}) then
      stretch_internal_link(x, symbols)
    elseif shift = 0 then
      x
    elseif stretch_internal_solver_is_chuffed /\ S > 2 then
      stretch_internal_link(x, symbols)
    else
      let {
        array[index_set(x)] of var 1..S: y;
        array[int] of int: difference = [1, -1];
        constraint forall(i in index_set(x))(int_lin_eq(difference, [y[i], x[i]], shift) :: domain);
      } in y
    endif;

% The symbol of each variable, given the values of each symbol, which are all that x can hold.
% Both ways of linking pass on the holes in a domain.
function array[int] of var int: stretch_internal_link(
  array[int] of var int: x,
  array[int] of set of int: symbols
) :: promise_total =
  let {
    set of int: S = index_set(symbols);
    set of int: held = array_union(symbols);
    array[index_set(x)] of var S: y;
    constraint
      if max(held) - min(held) < 1000 then
        let {
          array[int] of int: cells = [cell | s in S, v in symbols[s], cell in [v, s]];
          array[int, int] of int: pairs = array2d(1..card(held), 1..2, cells);
        } in forall(i in index_set(x))(table([x[i], y[i]], pairs))
      else
        forall(s in S)(
          let {
            array[int] of var bool: inside = stretch_internal_members(x, symbols[s]);
          } in forall(i in index_set(x))(y[i] = s <-> inside[i])
        )
      endif;
  } in y;
