% A rotating roster: every worker goes through the same cycle of weeks, each one week apart.
% The parameter names are those of the MiniZinc Challenge.
include "stretch_circuit_partition.mzn";
include "stretch_circuit_pattern.mzn";

int: week_length;
int: nb_workers;
int: nb_shifts;
int: nb_forbidden;
set of int: Day = 1..week_length;
set of int: Week = 1..nb_workers;
set of int: Shift = 1..nb_shifts;
set of int: Ban = 1..nb_forbidden;
int: OFF = nb_shifts + 1;

int: min_daysoff;
int: max_daysoff;
int: min_work;
int: max_work;
array[Shift, Day] of int: temp_req;
array[Shift] of string: shift_name;
array[Shift] of int: shift_start;
array[Shift] of int: shift_length;
array[Shift] of int: shift_block_min;
array[Shift] of int: shift_block_max;
array[Ban] of Shift: forbidden_before;
array[Ban] of Shift: forbidden_after;
array[Ban] of bool: forbidden_daysoff;  % the ban reaches over exactly one day off

array[Week, Day] of var 1..OFF: roster;
array[int] of var int: x = array1d(roster);

constraint stretch_circuit_pattern(
  x,
  [s | s in 1..OFF],
  shift_block_min ++ [min_daysoff],
  shift_block_max ++ [max_daysoff],
  [
    1..OFF diff {forbidden_after[b] | b in Ban where forbidden_before[b] = s /\ not forbidden_daysoff[b]}
    | s in 1..OFF
  ]
);
constraint stretch_circuit_partition(x, [Shift], [min_work], [max_work]);

% The bans that are not about what follows a stretch.
function var int: at(int: i) = x[(i - 1) mod length(x) + 1];
constraint forall(b in Ban, i in index_set(x))(
  if forbidden_daysoff[b] then
    x[i] != forbidden_before[b] \/ at(i + 1) != OFF \/ at(i + 2) != forbidden_after[b]
  elseif forbidden_before[b] = forbidden_after[b] then
    x[i] != forbidden_before[b] \/ at(i + 1) != forbidden_after[b]
  endif
);

% The count of days off follows from the others, but stating it helps the solver.
constraint forall(s in 1..OFF, d in Day)(
  sum(w in Week)(roster[w, d] = s)
    = if s = OFF then nb_workers - sum(temp_req[.., d]) else temp_req[s, d] endif
);

solve :: int_search(x, input_order, indomain_min) satisfy;

output [join(" ", [(shift_name ++ ["-"])[fix(roster[w, d])] | d in Day]) ++ "\n" | w in Week];
