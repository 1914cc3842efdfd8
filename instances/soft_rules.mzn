% One week of a ward with hard and soft rules. Last week's roster goes in front of this week's, so
% a stretch that began then is judged whole. Print the result as next week's data to carry it on.
include "stretch_path.mzn";
include "stretch_path_cost.mzn";

enum Shift = {DAY, NIGHT, OFF};
set of int: Day = 1..7;
array[int, int] of Shift: past;  % a row for each nurse, at least as long as the longest bound
set of int: Nurse = index_set_1of2(past);

array[Nurse, Day] of var Shift: week;
constraint forall(d in Day, s in {DAY, NIGHT})(sum(n in Nurse)(week[n, d] = s) = 1);

% Hard: never more than five days, four nights or three days off in a row.
constraint forall(n in Nurse)(
  stretch_path(past[n, ..] ++ week[n, ..], [DAY, NIGHT, OFF], [1, 1, 1], [5, 4, 3], true, true)
);

% Soft: three or four days, two or three nights and two days off. The ends are open, since the
% history has been cut and the last stretch may go on next week.
function var int: discomfort(array[int] of var Shift: x) =
  stretch_path_cost(x, [DAY, NIGHT, OFF], [3, 2, 2], [4, 3, 2], [1, 5, 3], [1, 4, 1], true, true);

% What the history cost by itself has been paid already.
var int: penalty =
  sum(n in Nurse)(discomfort(past[n, ..] ++ week[n, ..]) - discomfort(past[n, ..]));

solve minimize penalty;

output ["% penalty \(penalty)\npast = " ++ show2d(week) ++ ";\n"];
