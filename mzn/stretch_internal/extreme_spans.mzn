% Generated from stretch_mzn/templates/library/internal/extreme_spans.mzn.j2. Do not edit.
% Private: the spans of the shortest and the longest stretch of a group, or 0 if there is none.

include "dispatch.mzn";
include "passes.mzn";
include "safeguards.mzn";

predicate stretch_internal_extremes(
  array[int] of var int: x, set of int: group, var int: shortest, var int: longest
) =
  % The branches are alike on purpose: see stretch_internal_pass.
  if fix(stretch_internal_pass()) = 1 then stretch_internal_post_extremes(x, group, shortest, longest)
  else stretch_internal_post_extremes(x, group, shortest, longest) endif;

predicate stretch_internal_post_extremes(
  array[int] of var int: x, set of int: group, var int: shortest, var int: longest
) =
  let {
    int: n = length(x);
    array[int] of var bool: inside = stretch_internal_members(x, group);
    % One past the bound of `longest` is as wrong as any longer span.
    int: cap = max(1, if has_bounds(longest) then min(n, ub(longest) + 1) else n endif);
    array[int] of var int: run = stretch_internal_run_counts(inside, cap);
    array[int] of var bool: last = stretch_internal_last_cells(inside);
    var int: most = max([0] ++ run);
    var int: fewest = min([most] ++ [run[i] + cap * (1 - last[i]) | i in 1..n]);
  } in longest = stretch_internal_comparable(most) /\ shortest = stretch_internal_comparable(fewest);

% Whether a stretch ends at each place.
function array[int] of var bool: stretch_internal_last_cells(
  array[int] of var bool: inside
) :: promise_total =
  let {
    int: n = length(inside);
    array[1..n] of var bool: last = [
      if i = n then inside[i] else inside[i] /\ not inside[i + 1] endif | i in 1..n
    ];
  } in last;

test stretch_internal_known_extremes(
  array[int] of int: x, set of int: group, int: shortest, int: longest
) =
  let {
    array[int] of int: spans =
      stretch_internal_ended_spans([value in group | value in x] ++ [false], {}, 0);
    int: most = max([0] ++ spans);
  } in longest = most /\ shortest = min([most] ++ spans);
