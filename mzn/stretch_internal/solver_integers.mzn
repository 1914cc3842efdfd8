% Generated from stretch_mzn/templates/library/internal/solver_integers.mzn.j2. Do not edit.
% Private: keeps costs and sums within the integers of Gecode and Chuffed, which have 32 bits.

include "cache.mzn";
include "dispatch.mzn";
include "solver_detection.mzn";

bool: stretch_internal_has_short_integers :: no_output =
  stretch_internal_solver_is_gecode \/ stretch_internal_solver_is_chuffed;

% Whether a number passes 2^31 - 2. It is halved, since the library makes no integer that large.
test stretch_internal_is_too_long(int: number) = (number + 1) div 2 > max(stretch_internal_SMALL);

% Chuffed's own limit, which only some builds enforce.
int: stretch_internal_LARGEST_FOR_CHUFFED = 500000000;

function string: stretch_internal_too_large(string: name, string: what, int: number) =
  name ++ ": " ++ what ++ " \(number), but "
  ++ if stretch_internal_solver_is_chuffed then
    "Chuffed holds integers only up to \(stretch_internal_LARGEST_FOR_CHUFFED)"
  else "Gecode holds integers only up to 2147483646" endif;

test stretch_internal_fits_solver(string: name, string: what, int: number) =
  if stretch_internal_has_short_integers then
    assert(
      not stretch_internal_is_too_long(number),
      stretch_internal_too_large(name, what, number) ++ ". State it in a larger unit"
    )
  endif;

% The largest number of the soft rules in a plan, which is a price where it is large at all.
function int: stretch_internal_dearest(array[int] of int: plan, var bool: once) :: cache_result =
  let {
    int: result = max([0] ++ [
      number
      | place in stretch_internal_places_holding(plan, stretch_internal_SOFT),
        number in stretch_internal_numbers_from(
          stretch_internal_innermost(stretch_internal_rule_at(plan, place)), 1
        )
    ]);
  } in assert(is_fixed(once), "", result);

% A term for the cost, which is 0 if the solver can hold the prices. Gecode takes a sum of Booleans
% and one integer in 32 bits, and refuses it if its factors add up to more. With a second integer
% that MiniZinc cannot fix, it uses 64 bits.
function var int: stretch_internal_room_for_prices(
  string: name, array[int] of int: plan, int: n
) :: promise_total =
  let {
    int: dearest =
      if stretch_internal_has_short_integers then
        stretch_internal_dearest(plan, stretch_internal_once)
      else 0 endif;
    % A flow has the most terms for each cell.
    int: safe = max(stretch_internal_SMALL) div max(1, n) div 2000;
  } in
    if
      stretch_internal_fits_solver(name, "one price comes to", dearest)
      /\ stretch_internal_solver_is_gecode /\ dearest > safe
    then let { var -1..0: zero; constraint int_abs(zero, zero) } in zero
    else 0 endif;

% Once it is posted, a cost has its own bounds or those of its terms, whichever are tighter.
test stretch_internal_holds_cost(string: name, var int: cost) =
  if stretch_internal_has_short_integers /\ has_bounds(cost) then
    if ub(cost) > stretch_internal_LARGEST_FOR_CHUFFED then
      stretch_internal_holds_large_cost(name, ub(cost), stretch_internal_once)
    endif
  endif;

% The catalog's costs are the results of functions, which the model can bound only afterwards. So
% they get a warning.
function bool: stretch_internal_holds_large_cost(
  string: name, int: most, var bool: once
) :: cache_result =
  let {
    bool: passes = stretch_internal_is_too_long(most);
    string: message = stretch_internal_too_large(name, "the cost could reach", most)
      ++ ". State the prices in a larger unit, or give the cost an upper bound within that";
    bool: result =
      if passes /\ name = "stretch_all" then assert(false, message ++ " where it is declared")
      elseif passes \/ stretch_internal_solver_is_chuffed then trace("Warning: " ++ message ++ "\n")
      else true endif;
  } in assert(is_fixed(once), "", result);
