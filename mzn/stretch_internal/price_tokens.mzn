% Generated from stretch_mzn/templates/library/internal/price_tokens.mzn.j2. Do not edit.
% Private: keeps the size of a price from the tables that hold it.

include "solver_detection.mzn";

% The greatest common divisor of numbers that are not negative, or 1 if all are 0.
function int: stretch_internal_unit(array[int] of int: numbers) =
  let {
    set of int: positive = {number | number in numbers} diff {0};
  } in
    if positive = {} then 1
    elseif card(positive) = 1 then min(positive)
    else
      stretch_internal_unit([min(positive)] ++ [number mod min(positive) | number in positive])
    endif;

% Chuffed spends two literals on each number from the least to the greatest in a column of a table
% or in a list that a variable indexes. So small tokens stand for the prices there: their multiples
% of a common unit if those are small, and else their ranks.
test stretch_internal_needs_ranks(array[int] of int: prices) =
  stretch_internal_solver_is_chuffed
  /\ max(prices) div stretch_internal_unit(prices) > 32;

function array[int] of int: stretch_internal_tokens(array[int] of int: prices) =
  let {
    int: unit = stretch_internal_unit(prices);
    set of int: levels = {price | price in prices};
  } in
    if stretch_internal_needs_ranks(prices) then [card(levels intersect 1..price) | price in prices]
    else [price div unit | price in prices] endif;

% The sum of the prices that these tokens stand for.
function var int: stretch_internal_worth(
  array[int] of var int: tokens, array[int] of int: prices
) :: promise_total =
  if stretch_internal_needs_ranks(prices) then
    let {
      array[int] of int: levels = [level | level in {0} union {price | price in prices}];
    } in sum(token in tokens, rank in 1..length(levels) - 1)(
      (levels[rank + 1] - levels[rank]) * (token >= rank)
    )
  else stretch_internal_unit(prices) * sum(tokens) endif;
