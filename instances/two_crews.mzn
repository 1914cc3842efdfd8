% Two weeks of a ward with two contracts. The people of each contract are alike, and so are a crew.
% The charge nurses have wishes, and so a row each. It asks for the fewest staff, and then for the
% least cost. The lines with a comma are a roster that `check` reads with two_crews.toml.
include "stretch_crew.mzn";

enum Shift = {DAY, NIGHT, OFF};
set of Shift: WORK = {DAY, NIGHT};
set of int: Day = 1..14;  % from a Monday

array[Day, WORK] of int: demand;
int: most_full_time;
int: most_part_time;
enum Named;
array[Named] of set of Day: wants_off;
int: wish_price;
int: second_weekend_price;
int: half_weekend_price;

any: ward =
  stretch_span(WORK, 2..5) ++ stretch_span(NIGHT, 2..4) ++ stretch_span(OFF, 2..infinity)
  ++ stretch_forbid([NIGHT, DAY])
  ++ stretch_soft(stretch_per({6, 7}, 7, WORK, stretch_total(true, 0..1)), second_weekend_price)
  ++ stretch_soft(
    stretch_on(6, 7, stretch_forbid([WORK, {OFF}]) ++ stretch_forbid([{OFF}, WORK])),
    half_weekend_price
  )
  ++ stretch_open_start ++ stretch_open_end;
any: full_time = ward ++ stretch_total(WORK, 9..10);
any: part_time = ward ++ stretch_total(WORK, 5..6);

array[Day, Shift] of var 0..most_full_time: full_cover;
var int: full_cost;
any: full_crew = stretch_crew(full_cover, full_time, full_cost);
var 0..most_full_time: full_staff = sum(full_cover[1, ..]);

array[Day, Shift] of var 0..most_part_time: part_cover;
var int: part_cost;
any: part_crew = stretch_crew(part_cover, part_time, part_cost);
var 0..most_part_time: part_staff = sum(part_cover[1, ..]);

array[Named, Day] of var Shift: own;
array[Named] of var int: own_cost;
constraint forall(p in Named)(stretch_all(own[p, ..], full_time, own_cost[p]));

constraint forall(d in Day, s in WORK)(
  full_cover[d, s] + part_cover[d, s] + sum(p in Named)(own[p, d] = s) >= demand[d, s]
);

var int: staff = full_staff + part_staff + card(Named);
int: most_cost = (second_weekend_price + 2 * half_weekend_price)
  * (most_full_time + most_part_time + card(Named))
  + wish_price * sum(p in Named)(card(wants_off[p]));
var 0..most_cost: cost = full_cost + part_cost + sum(own_cost)
  + wish_price * sum(p in Named, d in wants_off[p])(own[p, d] != OFF);

% One person less outweighs any cost.
solve minimize (most_cost + 1) * staff + cost;

function string: line(string: name, array[int] of Shift: row) =
  name ++ "," ++ join(",", [show(shift) | shift in row]) ++ "\n";

function string: lines(string: contract, array[int, int] of Shift: rows) =
  concat([line(contract ++ " \(p)", [rows[p, d] | d in Day]) | p in index_set_1of2(rows)]);

output ["\(staff) people at a cost of \(cost)\n", "Name," ++ join(",", [show(d) | d in Day]) ++ "\n"];
output [line(show(p), fix(own[p, ..])) | p in Named];
output [lines("Full time", stretch_rows(Shift, fix(full_crew)))];
output [lines("Part time", stretch_rows(Shift, fix(part_crew)))];
