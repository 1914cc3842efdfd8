include "stretch_internal_solver.mzn";

/** @group globals.extensional
  The decomposition of the stretch constraints. Absent: the one that suits the solver. "regular":
  one automaton, arc consistent. "clauses": Boolean windows, for learning solvers. "counter": one
  run-length counter, for many values or long spans. "adaptive": for each constraint, the one of
  these three that suits a learning solver. "linear": tight inequalities, for linear solvers.
*/
opt string: stretch_encoding;

/** @group globals.extensional
  If true, the compilation prints how each distinct set of rules is encoded, and why.
*/
opt bool: stretch_explain;

string: stretch_internal_encoding =
  if occurs(stretch_encoding) then deopt(stretch_encoding)
  elseif stretch_internal_on_linear then "linear"
  elseif stretch_internal_on_chuffed then "adaptive"
  else "regular" endif;

constraint assert(
  exists(name in ["regular", "clauses", "counter", "adaptive", "linear"])(
    stretch_internal_encoding = name
  ),
  "stretch_encoding: \(stretch_internal_encoding) is not one of "
    ++ "regular, clauses, counter, adaptive, linear"
);
