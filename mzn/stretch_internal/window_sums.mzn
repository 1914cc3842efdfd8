% Generated from stretch_mzn/templates/library/internal/window_sums.mzn.j2. Do not edit.
% Private: posts windows as sums.

include "compaction.mzn";
include "partial_sums.mzn";
include "solver_integers.mzn";
include "weights.mzn";

% The columns of a table of windows: the first and the last of its cells in x, and the bounds on
% their sum. In a repeating sequence a window has some whole turns besides, and its last cell may
% lie in the next turn.
int: stretch_internal_FROM = 1;
int: stretch_internal_TO = 2;
int: stretch_internal_AT_LEAST = 3;
int: stretch_internal_AT_MOST = 4;

% The weight of a place past the last one that exists, or CLOSED if a window that has one is
% excused from its minimum.
int: stretch_internal_CLOSED = -1;
function int: stretch_internal_unseen_weight(set of int: ends, array[int] of int: weights) =
  if stretch_internal_OPEN_END in ends then max(weights) else stretch_internal_CLOSED endif;

% Each window holds at most `span` of the terms, and `whole_turns`. A term lies in about `overlap`
% windows, and plain sums would name it so often. Where cells are skipped, there are literals for the
% places that `exist`, and the others count towards a minimum as `unseen` says.
predicate stretch_internal_sums_within(
  array[int] of var int: terms, array[int, int] of int: windows, int: span, int: overlap,
  array[int] of var int: whole_turns, array[int] of var bool: exist, int: unseen
) =
  let {
    bool: wide = overlap > 32;
    array[int] of var int: suffix =
      if wide then stretch_internal_suffix_sums(terms, span) else [] endif;
    array[int] of var int: prefix =
      if wide then stretch_internal_prefix_sums(terms, span) else [] endif;
    var int: existing =
      if unseen = stretch_internal_CLOSED then 0 else stretch_internal_how_many(exist) endif;
    % The largest number that the solver gets.
    int: largest = max(
      [ub_array(terms) * if wide then min(span, length(terms)) else 1 endif]
      ++ [ub(turns) | turns in whole_turns] ++ array1d(windows)
    );
  } in
    if stretch_internal_holds_sum(largest) then
      forall(
        w in index_set_1of2(windows),
          first = windows[w, stretch_internal_FROM], last = windows[w, stretch_internal_TO]
      )(
        let {
          array[int] of var int: own =
            whole_turns ++
              if not wide then [terms[i] | i in first..last]
              elseif (first - 1) div span < (last - 1) div span then [suffix[first], prefix[last]]
              elseif (first - 1) mod span = 0 then [prefix[last]]
              else [suffix[first]] endif;
          int: least = windows[w, stretch_internal_AT_LEAST];
        } in
          if least = 0 then true
          elseif length(exist) = 0 then stretch_internal_at_least(own, least, true)
          elseif unseen = stretch_internal_CLOSED then
            stretch_internal_at_least(own, least, exist[last])
          else stretch_internal_at_least(own ++ [unseen * max(0, last - existing)], least, exist[first]) endif
          /\ stretch_internal_no_more(own, windows[w, stretch_internal_AT_MOST])
      )
    endif;

% What the same windows cost. Where there are literals for the windows that are `counted`, the others
% are free.
function var int: stretch_internal_sums_cost(
  array[int] of var int: terms, array[int, int] of int: windows, int: span, int: overlap,
  array[int] of var int: whole_turns, array[int] of var bool: exist, int: unseen,
  array[int] of var bool: counted, int: under, int: over
) :: promise_total =
  let {
    bool: wide = overlap > 32;
    array[int] of var int: suffix =
      if wide then stretch_internal_suffix_sums(terms, span) else [] endif;
    array[int] of var int: prefix =
      if wide then stretch_internal_prefix_sums(terms, span) else [] endif;
    var int: existing =
      if unseen = stretch_internal_CLOSED then 0 else stretch_internal_how_many(exist) endif;
    % The largest number that the solver gets.
    int: largest = max(
      [ub_array(terms) * if wide then min(span, length(terms)) else 1 endif]
      ++ [ub(turns) | turns in whole_turns] ++ array1d(windows)
    );
  } in
    if stretch_internal_holds_sum(max(largest, ub_array(terms) * span)) then
      sum(
        w in index_set_1of2(windows),
          first = windows[w, stretch_internal_FROM], last = windows[w, stretch_internal_TO]
      )(
        let {
          var int: total = sum(
            whole_turns ++
              if not wide then [terms[i] | i in first..last]
              elseif (first - 1) div span < (last - 1) div span then [suffix[first], prefix[last]]
              elseif (first - 1) mod span = 0 then [prefix[last]]
              else [suffix[first]] endif
          );
          var int: lacking = stretch_internal_shortfall(
            if unseen = stretch_internal_CLOSED then total else total + unseen * max(0, last - existing) endif,
            windows[w, stretch_internal_AT_LEAST], under
          );
          var int: extra = stretch_internal_excess(total, windows[w, stretch_internal_AT_MOST], over);
        } in
          if length(counted) > 0 then
            under * stretch_internal_only_if(counted[w], lacking)
            + over * stretch_internal_only_if(counted[w], extra)
          elseif length(exist) > 0 then
            under * stretch_internal_only_if(
              exist[if unseen = stretch_internal_CLOSED then last else first endif], lacking
            ) + over * extra
          else under * lacking + over * extra endif
      )
    else 0 endif;

% An amount that is not negative, or 0.
function var int: stretch_internal_only_if(var bool: counts, var int: amount) :: promise_total =
  if ub(amount) = 0 then 0 else min(amount, ub(amount) * counts) endif;

% The builtins compile several times faster than `sum`.
predicate stretch_internal_at_least(array[int] of var int: terms, int: least, var bool: is_judged) =
  if not is_fixed(is_judged) then is_judged -> least <= sum(terms)
  elseif fix(is_judged) then int_lin_le([-1 | term in terms], terms, -least)
  else true endif;

predicate stretch_internal_no_more(array[int] of var int: terms, int: most) =
  if most != stretch_internal_UNBOUNDED then int_lin_le([1 | term in terms], terms, most) endif;

% Bounds on every window of the terms that are kept, in a repeating sequence. Other terms are 0.
% The number of turns in a window is not known, so a wide one is unrolled. A narrow one does better
% with a shift register, which lets a solver reason about the seam before it knows every cell.
predicate stretch_internal_kept_sums_round(
  array[int] of var int: terms, array[int] of var bool: kept, int: width, int: least, int: most
) =
  let {
    int: n = length(terms);
    var bool: any_kept = stretch_internal_reached(kept)[1];
  } in
    if width > 10000 then
      assert(
        false,
        "stretch_skip: the window of width \(width) is too wide for a repeating sequence; "
          ++ "the limit is 10000"
      )
    elseif width > 14 then
      stretch_internal_sums_within(
        stretch_internal_compacted_round(terms, kept, n + width - 1),
        array2d(1..n, 1..4, [cell | i in 1..n, cell in [i, i + width - 1, least, most]]),
        width, min(width, n), [], [any_kept | k in 1..n + width - 1], stretch_internal_CLOSED
      )
    elseif stretch_internal_holds_sum(max(least, width * ub_array(terms))) then
      forall(total in stretch_internal_latest_sums(terms, kept, width))(
        if least > 0 then stretch_internal_at_least([total], least, any_kept) endif
        /\ stretch_internal_no_more([total], most)
      )
    else false endif;

test stretch_internal_holds_sum(int: largest) =
  stretch_internal_fits_solver("stretch_window", "a sum of its weights can reach", largest);
