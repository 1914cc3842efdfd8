% Generated from stretch_mzn/templates/library/internal/passes.mzn.j2. Do not edit.
% Private: keeps the variables of one pass of the compiler apart from those of the next.

% From -O2 on, MiniZinc compiles twice. A variable of the second pass gets the bounds that the one
% made by the same chain of calls had after the first. But what an auxiliary variable means depends
% on the domains and on the solver, which change between the passes. So each pass enters the
% decompositions by a call of its own, and no chain is the same in both.
%
% The pass shows by the same means: the witness is fixed from the outset only in the second. It is
% made in a `let`, since -g would leave the bounds of a declared variable as they are.
any: stretch_internal_witness :: no_output =
  [let { var 0..1: stretch_v } in stretch_v | stretch_i in 1..1];
bool: stretch_internal_is_first_pass :: no_output = not is_fixed(stretch_internal_witness[1]);
constraint stretch_internal_witness[1] = 0;
