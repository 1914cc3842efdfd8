% Generated from stretch_mzn/templates/library/internal/safeguards.mzn.j2. Do not edit.
% Private: keeps what the library posts and returns out of two forms that are solved wrongly.
%
% Before 2.10, MiniZinc shortens a chain a <= b <= c to a <= c if b stands in no other constraint,
% and so forgets what defines b. A linear solver's library has made constraints of the definitions
% by then.
%
% Gecode 6.2 and 6.3 get a reified != wrong on a sum of Booleans whose factors share a divisor.

include "solver_integers.mzn";

bool: stretch_internal_forgets_definitions :: no_output =
  mzn_compiler_version() < 30000 /\ not stretch_internal_solver_is_linear;

% Gives each of these a use that is no inequality. None of them may be negative.
predicate stretch_internal_keep_defined(array[int] of var int: amounts) =
  if stretch_internal_forgets_definitions then
    forall(amount in amounts where not is_fixed(amount))(int_abs(amount, amount))
  endif;

% A count or a cost that the model may compare as it likes. A variable of its own hides its terms,
% which MiniZinc would write into the comparison.
function var int: stretch_internal_comparable(var int: amount) :: promise_total =
  if is_fixed(amount) then amount
  elseif not (stretch_internal_forgets_definitions \/ stretch_internal_solver_is_gecode) then amount
  % A larger cost may fit no variable. It is safe as it stands: see stretch_internal_room_for_prices.
  elseif stretch_internal_has_short_integers /\ ub(amount) > stretch_internal_LARGEST_FOR_CHUFFED
  then amount
  else
    let { var max(0, lb(amount))..ub(amount): own; constraint int_abs(amount, own) } in own
  endif;
