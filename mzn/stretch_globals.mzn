% Generated from stretch_mzn/templates/library/public/stretch_globals.mzn.j2. Do not edit.
% The whole stretch family.

include "stretch_all.mzn";
include "stretch_crew.mzn";
include "stretch_path.mzn";
include "stretch_circuit.mzn";
include "stretch_path_partition.mzn";
include "stretch_circuit_partition.mzn";
include "stretch_path_pattern.mzn";
include "stretch_circuit_pattern.mzn";
include "forced_shift_stretch.mzn";
include "stretch_path_spans.mzn";
include "stretch_path_cost.mzn";
include "stretch_path_partition_cost.mzn";
