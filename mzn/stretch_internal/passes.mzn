% Generated from stretch_mzn/templates/library/internal/passes.mzn.j2. Do not edit.
% Private: keeps the variables of one pass of the compiler apart from those of the next.

% From -O2 on, MiniZinc compiles twice. A variable of the second pass gets the bounds that the one
% made by the same chain of calls had after the first. But what an auxiliary variable means depends
% on the domains and on the solver, which change between the passes. So each pass enters the
% decompositions by a call of its own, and no chain is the same in both.
%
% The pass shows by the same means: the witness is fixed from the outset only if the first pass came
% this way too. One witness for the whole model would not do, as a declaration can come before it.
function var int: stretch_internal_pass() :: promise_total :: no_cse =
  let {
    var 0..1: witness;
    int: pass = if is_fixed(witness) then 2 else 1 endif;
    constraint witness = 0;
  } in pass;
