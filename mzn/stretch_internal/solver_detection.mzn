% Generated from stretch_mzn/templates/library/internal/solver_detection.mzn.j2. Do not edit.
% Private: which solver is compiling the model.
%
% MiniZinc does not tell, but overloading does. Each function below loses to a predicate of the same
% name in one solver's library, and the type of a call shows which one won. Should those names ever
% change, the solver counts as unknown.
%
% A function with a constant body would abort MiniZinc 2.9.2, and a comprehension that is passed
% inline would always count as Boolean.

include "regular.mzn";
include "table.mzn";

test stretch_internal_won(array[int] of var int: probe) = false;
test stretch_internal_won(array[int] of var bool: probe) = true;

% Chuffed
function var int: chuffed_regular(
  array[int] of var opt float: p1, var opt float: p2, var opt float: p3,
  array[int] of var opt float: p4, var opt float: p5, set of int: p6
) =
  let { var 0..1: stretch_v } in stretch_v;
any: stretch_internal_probe_chuffed_regular = [
  let { var 0..1: stretch_v } in chuffed_regular([stretch_v], 1, 1, [1], 1, {1})
  | stretch_i in 1..0
];

% stretch
function var int: stretch_takes_rows(var opt float: p1) =
  let { var 0..1: stretch_v } in stretch_v;
any: stretch_internal_probe_stretch_takes_rows = [
  let { var 0..1: stretch_v } in stretch_takes_rows(stretch_v)
  | stretch_i in 1..0
];

% CP-SAT
function var int: ortools_regular(
  array[int] of var opt float: p1, var opt float: p2, var opt float: p3,
  array[int] of var opt float: p4, var opt float: p5, set of int: p6
) =
  let { var 0..1: stretch_v } in stretch_v;
any: stretch_internal_probe_ortools_regular = [
  let { var 0..1: stretch_v } in ortools_regular([stretch_v], 1, 1, [1], 1, {1})
  | stretch_i in 1..0
];

% Pumpkin
function var int: pumpkin_bool_xor(var opt float: p1, var opt float: p2) =
  let { var 0..1: stretch_v } in stretch_v;
any: stretch_internal_probe_pumpkin_bool_xor = [
  let { var 0..1: stretch_v } in pumpkin_bool_xor(stretch_v = 1, stretch_v = 1)
  | stretch_i in 1..0
];

% Geas
function var int: geas_table_int(
  array[int] of var opt float: p1, array[int] of var opt float: p2
) =
  let { var 0..1: stretch_v } in stretch_v;
any: stretch_internal_probe_geas_table_int = [
  let { var 0..1: stretch_v } in geas_table_int([stretch_v], [1])
  | stretch_i in 1..0
];

% Huub
function var int: huub_regular(
  array[int] of var opt float: p1, var opt float: p2, var opt float: p3,
  array[int] of var opt float: p4, var opt float: p5, set of int: p6
) =
  let { var 0..1: stretch_v } in stretch_v;
any: stretch_internal_probe_huub_regular = [
  let { var 0..1: stretch_v } in huub_regular([stretch_v], 1, 1, [1], 1, {1})
  | stretch_i in 1..0
];

% Huub without regular
function var int: huub_array_int_maximum(var opt float: p1, array[int] of var opt float: p2) =
  let { var 0..1: stretch_v } in stretch_v;
any: stretch_internal_probe_huub_array_int_maximum = [
  let { var 0..1: stretch_v } in huub_array_int_maximum(stretch_v, [stretch_v])
  | stretch_i in 1..0
];

% linear
function var int: equality_encoding(var opt float: p1, array[int] of var opt float: p2) =
  let { var 0..1: stretch_v } in stretch_v;
any: stretch_internal_probe_equality_encoding = [
  let { var 0..1: stretch_v } in equality_encoding(stretch_v, [stretch_v])
  | stretch_i in 1..0
];

% Gecode
function var int: gecode_regular(
  array[int] of var opt float: p1, var opt float: p2, var opt float: p3,
  array[int] of var opt float: p4, var opt float: p5, set of int: p6
) =
  let { var 0..1: stretch_v } in stretch_v;
any: stretch_internal_probe_gecode_regular = [
  let { var 0..1: stretch_v } in gecode_regular([stretch_v], 1, 1, [1], 1, {1})
  | stretch_i in 1..0
];

string: stretch_internal_solver :: no_output =
  if stretch_internal_won(stretch_internal_probe_chuffed_regular) then "Chuffed"
  elseif stretch_internal_won(stretch_internal_probe_stretch_takes_rows) then "stretch"
  elseif stretch_internal_won(stretch_internal_probe_ortools_regular) then "CP-SAT"
  elseif stretch_internal_won(stretch_internal_probe_pumpkin_bool_xor) then "Pumpkin"
  elseif stretch_internal_won(stretch_internal_probe_geas_table_int) then "Geas"
  elseif stretch_internal_won(stretch_internal_probe_huub_regular) then "Huub"
  elseif stretch_internal_won(stretch_internal_probe_huub_array_int_maximum) then "Huub without regular"
  elseif stretch_internal_won(stretch_internal_probe_equality_encoding) then "linear"
  else "Gecode or unknown" endif;

bool: stretch_internal_solver_is_linear :: no_output = stretch_internal_solver = "linear";
bool: stretch_internal_solver_takes_rows :: no_output = stretch_internal_solver = "stretch";
bool: stretch_internal_solver_is_chuffed :: no_output = stretch_internal_solver = "Chuffed";
bool: stretch_internal_solver_is_gecode :: no_output =
  stretch_internal_won(stretch_internal_probe_gecode_regular);

% Chuffed spends two literals on each value of a domain of up to this many, and none on a wider one.
int: stretch_internal_EAGER_VALUES = 1000;
