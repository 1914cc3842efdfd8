% One week of a ward with hard and soft rules. Last week's roster is the history, so a stretch that
% began then is judged whole. Print the result as next week's data to carry it on.
include "stretch_all.mzn";

enum Shift = {DAY, NIGHT, OFF};
set of int: Day = 1..7;
array[int, int] of Shift: past;  % a row for each nurse, at least as long as the longest bound
set of int: Nurse = index_set_1of2(past);

array[Nurse, Day] of var Shift: week;
constraint forall(d in Day, s in {DAY, NIGHT})(sum(n in Nurse)(week[n, d] = s) = 1);

any: ward =
  % Never more than five days, four nights or three days off in a row.
  stretch_span(DAY, 1..5) ++ stretch_span(NIGHT, 1..4) ++ stretch_span(OFF, 1..3)
  % Best are three or four days, two or three nights and two days off.
  ++ stretch_penalty(DAY, 3..4, 1, 1)
  ++ stretch_penalty(NIGHT, 2..3, 5, 4)
  ++ stretch_penalty(OFF, 2..2, 3, 1)
  % The last stretch may go on next week, which then pays if it stays short.
  ++ stretch_open_end;

array[Nurse] of var int: discomfort;
constraint forall(n in Nurse)(
  stretch_all(week[n, ..], ward ++ stretch_history(past[n, ..]), discomfort[n])
);
var int: penalty = sum(discomfort);

solve minimize penalty;

output ["% penalty \(penalty)\npast = " ++ show2d(week) ++ ";\n"];
