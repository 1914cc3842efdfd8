% Nurse rostering as Curtois and Qu pose it. shift_scheduling.py turns their files into data.

%% Data

int: days;  % the first is a Monday
array[int] of string: shift_name;
array[int] of string: nurse_name;
set of int: Day = 1..days;
set of int: Shift = index_set(shift_name);
set of int: Nurse = index_set(nurse_name);
int: OFF = card(Shift) + 1;

array[Shift] of int: minutes;
array[Shift] of set of int: cannot_follow;
array[Nurse, Shift] of int: max_shifts;
array[Nurse] of int: min_minutes;
array[Nurse] of int: max_minutes;
array[Nurse] of int: min_work;
array[Nurse] of int: max_work;
array[Nurse] of int: min_off;
array[Nurse] of int: max_weekends;
array[Nurse] of set of int: days_off;
array[int, 1..4] of int: on_requests;   % nurse, day, shift, weight
array[int, 1..4] of int: off_requests;
array[Day, Shift] of int: cover;
array[Day, Shift] of int: under_weight;
array[Day, Shift] of int: over_weight;

%% Decisions

array[Nurse, Day] of var 1..OFF: roster;

% Fixed days off, and shifts that a nurse never works.
constraint forall(n in Nurse, allowed = {s | s in Shift where max_shifts[n, s] > 0}, d in Day)(
  roster[n, d] in if d in days_off[n] then {OFF} else allowed union {OFF} endif
);

%% Rules of each sequence

include "stretch_all.mzn";

% Both ends are open: the first and the last run go on outside the horizon.
any: ward =
  [i | s in Shift where card(cannot_follow[s]) > 0, i in stretch_forbid([{s}, cannot_follow[s]])]
  ++ stretch_open_start ++ stretch_open_end;

function array[int] of int: contract(Nurse: n) =
  stretch_span(Shift, min_work[n]..max_work[n])
  ++ stretch_span(OFF, min_off[n]..infinity)
  ++ [i | s in Shift where max_shifts[n, s] > 0, i in stretch_total(s, 0..max_shifts[n, s])]
  ++ stretch_total([s | s in Shift], minutes, min_minutes[n]..max_minutes[n])
  ++ stretch_per({6, 7}, 7, Shift, stretch_total(true, 0..max_weekends[n]));

constraint forall(n in Nurse)(stretch_all(roster[n, ..], ward ++ contract(n)));

%% Cover and wishes

include "global_cardinality_fn.mzn";

function var int: granted(array[int] of int: request) = roster[request[1], request[2]] = request[3];

array[Day, Shift] of var int: present = array2d(Day, Shift, [
  number | d in Day, number in global_cardinality(roster[.., d], [s | s in Shift])
]);

% Minimising keeps `missing` at max(0, cover - present), which would cost a linear solver a 0/1
% variable for each shift and day.
array[Day, Shift] of var 0..max([0] ++ array1d(cover)): missing :: no_output;
constraint forall(d in Day, s in Shift)(
  missing[d, s] in 0..cover[d, s] /\ missing[d, s] >= cover[d, s] - present[d, s]
);

var int: penalty =
  sum(r in index_set_1of2(on_requests))(on_requests[r, 4] * (1 - granted(on_requests[r, ..])))
  + sum(r in index_set_1of2(off_requests))(off_requests[r, 4] * granted(off_requests[r, ..]))
  + sum(d in Day, s in Shift)(
    under_weight[d, s] * missing[d, s]
    + over_weight[d, s] * (present[d, s] + missing[d, s] - cover[d, s])
  );

solve :: int_search(array1d(roster) ++ array1d(missing), input_order, indomain_min)
  minimize penalty;

%% Output

% A solution short of the optimum may count more as missing than are.
int: overcharged :: output_only = sum(d in Day, s in Shift)(
  (under_weight[d, s] + over_weight[d, s])
  * (fix(missing[d, s]) - max(0, cover[d, s] - fix(present[d, s])))
);

output [
  join(" ", [nurse_name[n]] ++ [(shift_name ++ ["-"])[fix(roster[n, d])] | d in Day]) ++ "\n"
  | n in Nurse
] ++ ["penalty = \(fix(penalty) - overcharged)\n"];
