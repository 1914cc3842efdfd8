% Private: the spans and the penalties of the stretches of one part, in linear size.

include "stretch_internal_members.mzn";
include "stretch_internal_windows.mzn";

% The span so far of the stretch at each place, or 0 outside one. Counting stops at `cap`.
function array[int] of var int: stretch_internal_runs(
  array[int] of var bool: inside,
  int: cap
) :: promise_total =
  let {
    array[index_set(inside)] of var 0..min(length(inside), cap): run;
    constraint forall(i in index_set(inside))(
      run[i] = inside[i] * if i = 1 then 1 elseif i <= cap then run[i - 1] + 1
        else min(run[i - 1] + 1, cap) endif
    );
  } in run;

% Whether a stretch ends at each place.
function array[int] of var bool: stretch_internal_ends(
  array[int] of var bool: inside
) :: promise_total =
  let {
    int: n = length(inside);
    array[1..n] of var bool: ends = [
      if i = n then inside[i] else inside[i] /\ not inside[i + 1] endif | i in 1..n
    ];
  } in ends;

predicate stretch_internal_spans(
  array[int] of var bool: inside,
  var int: shortest,
  var int: longest
) =
  let {
    int: n = length(inside);
    % One past the bound of `longest` is as wrong as any longer span.
    int: cap = max(1, if has_bounds(longest) then min(n, ub(longest) + 1) else n endif);
    array[int] of var int: run = stretch_internal_runs(inside, cap);
    array[int] of var bool: ends = stretch_internal_ends(inside);
    var int: most = max([0] ++ run);
  } in longest = most /\ shortest = min([most] ++ [run[i] + cap * (1 - ends[i]) | i in 1..n]);

% The places by which stretches pass `lmax`: each one ends a window that is wholly inside.
function var int: stretch_internal_excess(
  array[int] of var bool: inside,
  int: lmax
) :: promise_total =
  if lmax < 24 \/ lmax >= length(inside) then
    sum(i in 1..length(inside) - lmax)(forall(j in i..i + lmax)(inside[j]))
  else
    let {
      array[int] of var bool: tails = stretch_internal_tails(inside, lmax + 1);
      array[int] of var bool: heads = stretch_internal_heads(inside, lmax + 1);
    } in sum(i in 1..length(inside) - lmax)(tails[i] /\ heads[i + lmax])
  endif;

% The places by which stretches fall short of `lmin`.
function var int: stretch_internal_shortfall(
  array[int] of var bool: inside,
  int: lmin,
  bool: open_start,
  bool: open_end
) :: promise_total =
  let {
    int: n = length(inside);
  } in
    if lmin <= 6 then
      % One Boolean for each place and short span: solvers reason best on these.
      sum(first in 1 + open_start..n, last in first..min(first + lmin - 2, n - open_end))(
        (lmin - (last - first + 1)) * forall(j in max(1, first - 1)..min(n, last + 1))(
          if j in first..last then inside[j] else not inside[j] endif
        )
      )
    else
      let {
        array[int] of var int: run = stretch_internal_runs(inside, lmin);
        array[int] of var bool: ends = stretch_internal_ends(inside);
      } in sum(i in 1..n - open_end)(
        let {
          var bool: charged =
            if open_start /\ i < lmin then ends[i] /\ run[i] < i else ends[i] endif;
        } in max(0, lmin * charged - run[i])
      )
    endif;
