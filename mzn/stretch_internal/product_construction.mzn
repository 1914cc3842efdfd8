% Generated from stretch_mzn/templates/library/internal/product_construction.mzn.j2. Do not edit.
% Private: the product of the machines of some rules.
%
% An automaton is a table with a row for each state from 1, which is the start. With S symbols:
%
%   the next state for each symbol,   1 if it accepts,   the cost of each symbol,   that of the end
%
% The end of the sequence counts as the symbol END = S + 1, and the cost of s is in column COST + s.
% A next state of 0 is a breach. In a product that a past or a cycle can enter anywhere, a breach is
% instead minus the next state.
%
% A state of the product is one integer, its code. A symbol leaves most machines idle, so the code
% has a `lead`, which tells the machines that the last symbol keeps busy, and a digit for each of
% those alone. Lead 0 is an open start, and lead 1 has all machines idle.
%
%   code = radix * lead + the sum of unit * digit over the busy machines
%
% Say that NIGHT has lead 2, and keeps busy a span of nights with 4 states and one of work with 6.
% Their units are 1 and 4, and `radix` is 24. Two nights in three days of work have the code
% 24 * 2 + 1 * 2 + 4 * 3.
%
% Each machine adds its part of the next code by itself, so a step is a sum of rows of `moves`. A
% hard rule that the step breaks adds `breach`, which is above any code. So the sum is below
% `breach` if the step is allowed, and its remainder is the next code either way.

include "product_forecast.mzn";

% What a digit of a code needs: its unit (0 if the machine is idle), its base, and its first row.
int: stretch_internal_UNIT = 1;
int: stretch_internal_BASE = 2;
int: stretch_internal_FIRST_ROW = 3;

% The settings of a search: the codes under one lead, 1 to go on after a breach, and the most states.
int: stretch_internal_RADIX = 1;
int: stretch_internal_GOES_ON = 2;
int: stretch_internal_MOST_STATES = 3;

% What a search has found: all the codes, and those of its last step.
int: stretch_internal_SEEN = 1;
int: stretch_internal_NEWEST = 2;

% It stands for a product that would pass a limit. Any other has a row for its start.
array[int, int] of int: stretch_internal_NO_PRODUCT = array2d(1..0, 1..2, []);

% `cells` has the machines of the rules over S symbols, one after another. It gives NO_PRODUCT if
% there would be more than `limit` states, or if their forecast says so.
function array[int, int] of int: stretch_internal_product(
  array[int] of int: rules, array[int] of int: cells, int: S, int: limit, bool: must_be_sure
) =
  let {
    int: END = S + 1;
    int: COST = END;
    set of int: ends = stretch_internal_ends(rules);
    array[int] of int: places = [place | place in stretch_internal_proper(rules)];
    array[int, int] of int: rows = array2d(1..length(cells) div (2 * END), 1..2 * END, cells);
    % Machine r has the rows from idle[r], of which the last is its open start.
    array[int] of int: idle =
      [j | j in index_set_1of2(rows) where rows[j, END] = 0]
        ++ [max(0, card(index_set_1of2(rows))) + 1];
    set of int: R = 1..length(idle) - 1;
    array[int] of int: size = [idle[r + 1] - idle[r] - 1 | r in R];
    array[int] of set of int: busy = [{}] ++ [
      {r | r in R where exists(j in idle[r]..idle[r + 1] - 1)(rows[j, s] != 0)} | s in 1..END - 1
    ];
  } in
    if card(R) < length(places) then
      stretch_internal_NO_PRODUCT  % some rule has no machine
    elseif exists(machines in busy)(stretch_internal_code_is_long([size[r] | r in machines])) then
      stretch_internal_NO_PRODUCT
    elseif not stretch_internal_is_promising(
      stretch_internal_choices(rules, rows, idle, busy), limit, must_be_sure
    ) then
      stretch_internal_NO_PRODUCT
    else
      let {
        int: radix = max(machines in busy)(product(r in machines)(size[r]));
        int: breach = radix * (END + 1);
        array[int, int] of int: unit = array2d(1..END, R, [
          if r in machines then product(t in machines where t < r)(size[t]) else 0 endif
          | machines in busy, r in R
        ]);
        set of int: priced = stretch_internal_places_holding(rules, stretch_internal_SOFT);
        array[int] of bool: soft = [place in priced | place in places];
        % What each row adds to the next code and, if any rule is soft, to the cost.
        set of int: columns = 1..if priced = {} then END else 2 * END endif;
        array[int] of int: fine = [if is_soft then 0 else breach endif | is_soft in soft];
        array[int, int] of int: when_idle = array2d(R, columns, [
          if s < END then unit[s + 1, r] * rows[idle[r], s] + fine[r] * rows[idle[r], COST + s]
          elseif s = END then fine[r] * rows[idle[r], COST + END]
          elseif soft[r] then rows[idle[r], s]
          else 0 endif
          | r in R, s in columns
        ]);
        % Symbols that keep the same machines busy share a lead.
        array[int] of int: lead_of =
          [arg_max([machines = busy[s + 1] | machines in busy]) | s in 1..S];
        array[int] of int: all_idle = [
          sum(r in R)(when_idle[r, s]) + if s < END then radix * lead_of[s] else 0 endif
          | s in columns
        ];
        array[int] of int: beyond_idle = [
          if s < END then unit[s + 1, r] * rows[j, s] + fine[r] * rows[j, COST + s]
          elseif s = END then fine[r] * rows[j, COST + END]
          elseif soft[r] then rows[j, s]
          else 0 endif
          - when_idle[r, s]
          | r in R, j in idle[r]..idle[r + 1] - 1, s in columns
        ];
        array[int, int] of int: moves =
          array2d(0..idle[length(idle)] - 1, columns, all_idle ++ beyond_idle);
        % The digit of each machine, under each lead.
        array[int, int, int] of int: digits = array3d(0..END, R, 1..3, [
          cell | lead in 0..END, r in R,
            cell in if lead = 0 then [1, 1, idle[r + 1] - 1]
            else [unit[lead, r], size[r], idle[r]] endif
        ]);
        set of int: start = {if stretch_internal_OPEN_START in ends then 0 else radix endif};
        bool: anywhere =
          ends intersect {stretch_internal_HISTORY, stretch_internal_REPEATING} != {};
        % Spans that share no value reach every count, so a long one need not be explored step by
        % step.
        bool: reach_all =
          forall(place in places)(rules[place + stretch_internal_KIND] = stretch_internal_SPAN)
          /\ forall(machines in busy)(card(machines) <= 1);
        array[int] of int: settings = [radix, bool2int(anywhere), limit];
        set of int: codes =
          if reach_all then
            start union array_union([
              radix * lead + bool2int(lead > 1)..radix * lead
                + product(r in busy[lead])(size[r]) - 1
              | lead in {lead_of[s] | s in 1..S}
            ])
          else
            stretch_internal_explore([start, start], limit, digits, moves, settings)[
              stretch_internal_SEEN
            ]
          endif;
      } in
        if card(codes) > limit then stretch_internal_NO_PRODUCT
        else stretch_internal_tabulate(codes, digits, moves, radix, anywhere) endif
    endif;

% The rows of `moves` that make up a state. Row 0 is that of all machines idle.
function array[int] of int: stretch_internal_rows_of(
  array[int, int, int] of int: digits, int: lead, int: rest
) =
  [0] ++ [
    digits[lead, r, stretch_internal_FIRST_ROW]
      + rest div digits[lead, r, stretch_internal_UNIT] mod digits[lead, r, stretch_internal_BASE]
    | r in index_set_2of3(digits) where digits[lead, r, stretch_internal_UNIT] > 0
  ];

% If a past or a cycle can enter `anywhere`, a breach has a next state too.
function array[int, int] of int: stretch_internal_tabulate(
  set of int: codes, array[int, int, int] of int: digits, array[int, int] of int: moves,
  int: radix, bool: anywhere
) =
  let {
    int: END = max(index_set_1of3(digits));
    int: breach = radix * (END + 1);
    array[int] of int: free = [0 | s in max(index_set_2of2(moves)) + 1..2 * END];
  } in array2d(1..card(codes), 1..2 * END, [
    cell
    | code in codes,
      rows = stretch_internal_rows_of(digits, code div radix, code mod radix),
      cell in [
        if s = END then bool2int(total < breach)
        elseif s > END then total
        elseif total < breach then card(codes intersect 0..total)
        elseif anywhere then -card(codes intersect 0..total mod breach)
        else 0 endif
        | s in index_set_2of2(moves), total = sum(j in rows)(moves[j, s])
      ] ++ free
  ]);

% A breadth-first search. It takes what it has `found`, and goes up to `steps` further.
function array[int] of set of int: stretch_internal_explore(
  array[int] of set of int: found, int: steps,
  array[int, int, int] of int: digits, array[int, int] of int: moves, array[int] of int: settings
) =
  let {
    set of int: seen = found[stretch_internal_SEEN];
    set of int: newest = found[stretch_internal_NEWEST];
    int: radix = settings[stretch_internal_RADIX];
    bool: anywhere = settings[stretch_internal_GOES_ON] = 1;
    int: limit = settings[stretch_internal_MOST_STATES];
  } in
    if newest = {} \/ card(seen) > limit then
      found
    elseif steps > 1 then
      stretch_internal_explore(
        stretch_internal_explore(found, steps div 2, digits, moves, settings),
        steps - steps div 2, digits, moves, settings
      )
    else
      let {
        int: END = max(index_set_1of3(digits));
        int: breach = radix * (END + 1);
        set of int: next = {
          total mod breach
          | code in newest,
            rows = stretch_internal_rows_of(digits, code div radix, code mod radix),
            s in 1..END - 1,
            total = sum(j in rows)(moves[j, s])
          where total < breach \/ anywhere
        };
      } in [seen union next, next diff seen]
    endif;
