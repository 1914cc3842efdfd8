% The travelling tournament with predefined venues: a single round robin in which no team plays
% more than three home or three away games running. The teams stand on a circle.
include "all_different.mzn";
include "stretch_path.mzn";

int: nbTeams;
set of int: Team = 1..nbTeams;
set of int: Round = 1..nbTeams - 1;
int: HOME = 1;
int: AWAY = 2;
array[Team, Team] of HOME..AWAY: pv;  % the venue, for the first team, of the game between two

array[Team, Round] of var Team: opponent :: output;

constraint forall(t in Team, r in Round)(opponent[t, r] != t /\ opponent[opponent[t, r], r] = t);
constraint forall(t in Team)(all_different(opponent[t, ..]));
constraint forall(r in Round)(all_different(opponent[.., r]));

constraint forall(t in Team)(
  stretch_path([pv[t, opponent[t, r]] | r in Round], [HOME, AWAY], [1, 1], [3, 3])
);

array[Team, Team] of int: distance =
  array2d(Team, Team, [min(abs(a - b), nbTeams - abs(a - b)) | a, b in Team]);

function var Team: place(Team: t, int: r) =
  if r in Round then [if pv[t, o] = HOME then t else o endif | o in Team][opponent[t, r]]
  else t endif;

var int: travel :: output =
  sum(t in Team, r in 0..nbTeams - 1)(distance[place(t, r), place(t, r + 1)]);

solve :: int_search(opponent, first_fail, indomain_min) minimize travel;
