% Unit commitment: which generators run in each hour, at the least cost. It has demand, reserve,
% output limits and a linear production cost, but no ramps. unit_commitment.py turns a file of
% the Power Grid Lib into data.

%% Data

int: hours;
array[int] of string: unit_name;
set of int: Hour = 1..hours;
set of int: Unit = index_set(unit_name);

array[Hour] of float: demand;
array[Hour] of float: reserve;
array[Hour] of float: min_renewable;
array[Hour] of float: max_renewable;
array[Unit] of float: min_power;
array[Unit] of float: max_power;
array[Unit] of float: running_cost;  % of an hour at min_power
array[Unit] of float: power_cost;    % of each MW above it
array[Unit] of bool: must_run;
array[Unit] of int: min_up;
array[Unit] of int: min_down;
array[Unit] of bool: was_on;
array[Unit] of int: since;           % the hours that it had been on, or off

% A start after at least lag[u, k] hours off costs start_price[u, k]. Short rows repeat their end.
array[Unit, int] of int: lag;
array[Unit, int] of int: start_price;

%% Decisions

array[Unit, Hour] of var bool: on;
array[Unit] of var int: start_cost;

%% Rules of each sequence

include "stretch_all.mzn";

function array[int] of int: price_by_downtime(Unit: u) = [
  start_price[u, max(1, sum(least in lag[u, ..])(least <= down))] | down in 1..max(lag[u, ..])
];

constraint forall(u in Unit)(
  stretch_all(
    on[u, ..],
    stretch_span(true, min_up[u]..infinity)
    ++ stretch_span(false, min_down[u]..infinity)
    ++ stretch_price(false, price_by_downtime(u))
    ++ stretch_history([was_on[u] | h in 1..since[u]])
    ++ stretch_open_end,
    start_cost[u]
  )
);

%% Power

array[Unit, Hour] of var 0.0..max(max_power): extra;  % above min_power
constraint forall(u in Unit, h in Hour)(extra[u, h] <= (max_power[u] - min_power[u]) * on[u, h]);
constraint forall(u in Unit where must_run[u], h in Hour)(on[u, h]);

constraint forall(h in Hour)(
  let { var min_renewable[h]..max_renewable[h]: renewable; } in
    renewable + sum(u in Unit)(min_power[u] * on[u, h] + extra[u, h]) = demand[h]
    /\ renewable + sum(u in Unit)(max_power[u] * on[u, h]) >= demand[h] + reserve[h]
);

var float: cost =
  sum(start_cost)
  + sum(u in Unit, h in Hour)(running_cost[u] * on[u, h] + power_cost[u] * extra[u, h]);

solve minimize cost;

%% Output

output [
  concat([if fix(on[u, h]) then "#" else "." endif | h in Hour]) ++ " " ++ unit_name[u] ++ "\n"
  | u in Unit
] ++ ["starts = \(sum(start_cost))\ncost = \(round(fix(cost)))\n"];
