% A rotating roster: every worker goes through the same cycle of weeks, each one week apart.
% The parameter names are those of the MiniZinc Challenge.
include "global_cardinality.mzn";
include "global_cardinality_fn.mzn";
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
    1..OFF diff {
      forbidden_after[b] | b in Ban where forbidden_before[b] = s /\ not forbidden_daysoff[b]
    }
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
  else
    true
  endif
);

% The count of days off follows from the others, but stating it helps the solver.
function int: demand(int: s, Day: d) =
  if s = OFF then nb_workers - sum(temp_req[.., d]) else temp_req[s, d] endif;
array[int] of int: all_shifts = [s | s in 1..OFF];
constraint forall(d in Day)(
  global_cardinality(roster[.., d], all_shifts, [demand(s, d) | s in 1..OFF])
);

% Filling a long cycle in order uses up one shift first, and leaves weeks that cannot be filled.
% So the search goes block by block, and first tries to keep each shift near its even share.
int: blocks = if nb_workers < 60 then 1 else nb_workers div 6 endif;
function int: weeks_by(int: b) = nb_workers * b div blocks;
function set of int: weeks_in(int: b) = weeks_by(b - 1) + 1..weeks_by(b);
array[int, int, int] of var int: staffed = array3d(1..blocks - 1, Day, 1..OFF, [
  number | b in 1..blocks - 1, d in Day,
    number in global_cardinality([roster[w, d] | w in weeks_in(b)], all_shifts)
]);
function var bool: is_even(int: b, Day: d, int: s) =
  abs(sum(staffed[1..b, d, s]) - demand(s, d) * weeks_by(b) div nb_workers) <= 1;

solve :: seq_search([
  seq_search([
    bool_search(
      [is_even(b, d, s) | s in reverse(all_shifts), d in Day where b < blocks],
      input_order, indomain_max
    ),
    int_search([roster[w, d] | w in weeks_in(b), d in Day], input_order, indomain_min)
  ])
  | b in 1..blocks
]) satisfy;

output [join(" ", [(shift_name ++ ["-"])[fix(roster[w, d])] | d in Day]) ++ "\n" | w in Week];
