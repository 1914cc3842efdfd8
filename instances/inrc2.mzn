% Nurse rostering as the Second International Nurse Rostering Competition (INRC-II) poses it, with
% all weeks solved as one horizon. inrc2.py turns the competition's files into data.

include "stretch_all.mzn";

%% Data

int: weeks;
array[int] of string: shift_name;
array[int] of string: skill_name;
array[int] of string: nurse_name;
set of int: Day = 1..7 * weeks;  % the first is a Monday
set of int: Shift = index_set(shift_name);
set of int: Skill = index_set(skill_name);
set of int: Nurse = index_set(nurse_name);
int: OFF = card(Shift) + 1;

array[Shift] of int: min_span;
array[Shift] of int: max_span;
array[Shift] of set of int: cannot_follow;
array[Nurse] of set of int: skills;
array[Nurse] of int: min_total;
array[Nurse] of int: max_total;
array[Nurse] of int: min_work;
array[Nurse] of int: max_work;
array[Nurse] of int: min_off;
array[Nurse] of int: max_off;
array[Nurse] of int: max_weekends;
array[Nurse] of bool: whole_weekends;
array[Nurse, Day] of set of int: unwanted;
array[Day, Shift, Skill] of int: min_cover;
array[Day, Shift, Skill] of int: best_cover;

array[Nurse] of int: past_total;
array[Nurse] of int: past_weekends;
array[Nurse] of 1..OFF: last_shift;
array[Nurse] of int: last_span;  % of that shift, or of the days off
array[Nurse] of int: last_work;  % of work in any shifts

%% Decisions

array[Nurse, Day] of var 1..OFF: roster;
array[Nurse, Day, Shift, Skill] of var 0..1: covers;
array[Nurse] of var int: contract_cost;

%% Rules of each sequence

int: SATURDAY = 6;
set of int: WEEKEND = {SATURDAY, SATURDAY + 1};

any: successions =
  [i | s in Shift where card(cannot_follow[s]) > 0, i in stretch_forbid([{s}, cannot_follow[s]])];
function array[int] of int: work_spans(Nurse: n) =
  [i | s in Shift, i in stretch_penalty(s, min_span[s]..max_span[s], 15, 15)]
  ++ stretch_penalty(Shift, min_work[n]..max_work[n], 30, 30);
function array[int] of int: off_spans(Nurse: n) =
  stretch_penalty(OFF, min_off[n]..max_off[n], 30, 30);
function array[int] of int: complete_weekends(Nurse: n) =
  if whole_weekends[n] then
    stretch_on(SATURDAY, 7, stretch_avoid([Shift, {OFF}], 30) ++ stretch_avoid([{OFF}, Shift], 30))
  else [] endif;

% A total does not count the history, so its bounds are those that the past has left.
function set of int: left(int: least, int: most, int: used) =
  max(0, least - used)..max(0, most - used);
function array[int] of int: assignments(Nurse: n) =
  stretch_soft(stretch_total(Shift, left(min_total[n], max_total[n], past_total[n])), 20);
function array[int] of int: working_weekends(Nurse: n) =
  stretch_soft(
    stretch_per(WEEKEND, 7, Shift, stretch_total(true, left(0, max_weekends[n], past_weekends[n]))),
    30
  );

% The history does not say which shifts came before the last one. The past is not judged, so any
% other shift will do.
function array[int] of int: ends(Nurse: n) =
  stretch_history(
    [last_shift[n] mod card(Shift) + 1 | i in last_span[n] + 1..last_work[n]]
    ++ [last_shift[n] | i in 1..last_span[n]]
  )
  ++ stretch_open_end;

function array[int] of int: contract(Nurse: n) =
  successions ++ work_spans(n) ++ off_spans(n) ++ assignments(n) ++ working_weekends(n) ++ ends(n);

% Complete weekends have a call of their own. In the same one, they would make the automaton of the
% stretches count the days of the week, which takes longer to compile.
constraint forall(n in Nurse)(
  let { var int: cost; } in
    stretch_all(roster[n, ..], contract(n), cost)
    /\ contract_cost[n] = cost + stretch_cost(roster[n, ..], complete_weekends(n))
);

%% Cover and wishes

constraint forall(n in Nurse, d in Day, s in Shift)(
  forall(k in Skill diff skills[n])(covers[n, d, s, k] = 0)
  /\ sum(k in skills[n])(covers[n, d, s, k]) = (roster[n, d] = s)
);
function var int: present(Day: d, Shift: s, Skill: k) = sum(n in Nurse)(covers[n, d, s, k]);
constraint forall(d in Day, s in Shift, k in Skill)(present(d, s, k) >= min_cover[d, s, k]);

% What the past has already spent beyond a total is owed whatever the roster.
int: past_total_cost = 20 * sum(n in Nurse)(max(0, past_total[n] - max_total[n]));
int: past_weekend_cost = 30 * sum(n in Nurse)(max(0, past_weekends[n] - max_weekends[n]));

var int: request_cost = 10 * sum(n in Nurse, d in Day, s in unwanted[n, d])(roster[n, d] = s);
var int: cover_cost =
  30 * sum(d in Day, s in Shift, k in Skill where best_cover[d, s, k] > min_cover[d, s, k])(
    max(0, best_cover[d, s, k] - present(d, s, k))
  );
var int: penalty =
  sum(contract_cost) + past_total_cost + past_weekend_cost + request_cost + cover_cost;

solve :: int_search([roster[n, d] | d in Day, n in Nurse], input_order, indomain_min)
  minimize penalty;

%% Output

array[Nurse, Day] of int: found :: output_only = fix(roster);

% `-D shows_parts=true` prints the parts that the competition's validator lists. For a large ward
% that takes seconds for each roster.
opt bool: shows_parts;
function int: charged(Nurse: n, array[int] of int: x, array[int] of int: rules) =
  stretch_cost(x, rules ++ ends(n));

output [
  join(" ", [nurse_name[n]] ++ [(shift_name ++ ["-"])[fix(roster[n, d])] | d in Day]) ++ "\n"
  | n in Nurse
] ++ if shows_parts default false then [
  "total assignments = \(past_total_cost + sum(n in Nurse)(charged(n, found[n, ..], assignments(n))))\n",
  "consecutive work and shifts = \(sum(n in Nurse)(charged(n, found[n, ..], work_spans(n))))\n",
  "consecutive days off = \(sum(n in Nurse)(charged(n, found[n, ..], off_spans(n))))\n",
  "requests = \(request_cost)\n",
  "working weekends = \(past_weekend_cost + sum(n in Nurse)(charged(n, found[n, ..], working_weekends(n))))\n",
  "complete weekends = \(sum(n in Nurse)(charged(n, found[n, ..], complete_weekends(n))))\n",
  "optimal cover = \(cover_cost)\n"
] else [] endif ++ ["penalty = \(penalty)\n"];
