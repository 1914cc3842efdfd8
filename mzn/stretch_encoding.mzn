/** @group globals.extensional
  The decomposition of the stretch constraints. Absent or "regular": one automaton, arc
  consistent. "clauses": Boolean windows, for learning solvers. "counter": one run-length
  counter, for many values or long spans. "adaptive": for each constraint, the one of these
  three that suits a learning solver.
*/
opt string: stretch_encoding;

function string: stretch_internal_encoding() =
  if occurs(stretch_encoding) then deopt(stretch_encoding) else "regular" endif;

constraint assert(
  exists(name in ["regular", "clauses", "counter", "adaptive"])(stretch_internal_encoding() = name),
  "stretch_encoding: \(stretch_internal_encoding()) is not one of "
    ++ "regular, clauses, counter, adaptive"
);
