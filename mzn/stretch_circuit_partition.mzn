include "fzn_stretch_circuit_partition.mzn";
include "fzn_stretch_circuit_partition_reif.mzn";
include "stretch_internal_checks.mzn";

/** @group globals.extensional
  Every stretch of \a parts[k] in \a x, a maximal run of values from that set, has a span between
  \a lmin[k] and \a lmax[k]. The parts are disjoint, and other values are free. Stretches wrap
  round, and a constant sequence is one stretch of its whole length.
*/
predicate stretch_circuit_partition(
  array[int] of var $$E: x, array[int] of set of $$E: parts, array[int] of int: lmin,
  array[int] of int: lmax
) =
  if
    stretch_internal_length("stretch_circuit_partition", "lmin", length(lmin), length(parts))
    /\ stretch_internal_length("stretch_circuit_partition", "lmax", length(lmax), length(parts))
    /\ stretch_internal_disjoint("stretch_circuit_partition", parts)
    /\ stretch_internal_ordered("stretch_circuit_partition", lmin, lmax)
  then
    fzn_stretch_circuit_partition(array1d(x), array1d(parts), array1d(lmin), array1d(lmax))
  endif;

% For Booleans, which MiniZinc before 2.10 miscompiles where $$E is bool and int in one call.
predicate stretch_circuit_partition(
  array[int] of var bool: x, array[int] of set of int: parts, array[int] of int: lmin,
  array[int] of int: lmax
) =
  stretch_circuit_partition([bool2int(b) | b in x], parts, lmin, lmax);
