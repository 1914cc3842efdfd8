% Private: the product of the machines of some rules.
%
% An automaton is a table with a row for each state from 1, which is the start. With S symbols:
%
%   the next state for each symbol,   1 if it accepts,   the cost of each symbol,   that of the end
%
% A next state of 0 is a breach. In a product that a past or a seam can enter anywhere, a breach is
% instead minus the next state.
%
% A symbol leaves most machines idle. So the code of a state is its `lead`, which tells the machines
% that the last symbol can keep busy, and then a digit for each of those. A step adds up what each
% of them does otherwise than when idle. Lead 0 is an open start, and lead 1 has all machines idle.

include "stretch_internal_kinds.mzn";

% No row if there would be more than `limit` states.
function array[int, int] of int: stretch_internal_product(
  array[int] of int: rules, array[int] of int: samples, int: limit
) =
  let {
    int: E = length(samples) + 1;
    set of int: ends = stretch_internal_ends(rules);
    array[int] of int: places = [place | place in stretch_internal_proper(rules)];
    array[int] of int: cells = [
      cell | place in places,
        cell in stretch_internal_machine(
          stretch_internal_rule_at(rules, place), ends, samples, limit
        )
    ];
    array[int, int] of int: rows = array2d(1..length(cells) div (2 * E), 1..2 * E, cells);
    % Machine r has the rows from idle[r], of which the last is its open start.
    array[int] of int: idle =
      [j | j in index_set_1of2(rows) where rows[j, E] = 0]
        ++ [max(0, card(index_set_1of2(rows))) + 1];
    set of int: R = 1..length(idle) - 1;
    array[int] of int: size = [idle[r + 1] - idle[r] - 1 | r in R];
    array[int] of set of int: busy = [{}] ++ [
      {r | r in R where exists(j in idle[r]..idle[r + 1] - 1)(rows[j, s] != 0)} | s in 1..E - 1
    ];
  } in
    if
      card(R) < length(places)
      \/ exists(machines in busy)(stretch_internal_code_is_long([size[r] | r in machines]))
    then
      array2d(1..0, 1..2 * E, [])
    else
      let {
        int: radix = max(machines in busy)(product(r in machines)(size[r]));
        int: breach = radix * (E + 1);
        array[int, int] of int: unit = array2d(1..E, R, [
          if r in machines then product(t in machines where t < r)(size[t]) else 0 endif
          | machines in busy, r in R
        ]);
        array[int] of bool: soft = [rules[place + 1] in stretch_internal_SOFT | place in places];
        % What each row adds to the next code and to the cost.
        array[int, int] of int: adds = array2d(index_set_1of2(rows), 1..2 * E, [
          cell | r in R, j in idle[r]..idle[r + 1] - 1,
            fine = if soft[r] then 0 else breach endif,
            cell in [unit[s + 1, r] * rows[j, s] + fine * rows[j, E + s] | s in 1..E - 1]
              ++ [fine * rows[j, 2 * E]]
              ++ if soft[r] then [rows[j, s] | s in E + 1..2 * E] else [0 | s in 1..E] endif
        ]);
        array[int, int] of int: moves = array2d(0..idle[length(idle)] - 1, 1..2 * E, [
          sum(r in R)(adds[idle[r], s])
          + if s < E then radix * arg_max([machines = busy[s + 1] | machines in busy]) else 0 endif
          | s in 1..2 * E
        ] ++ [
          adds[j, s] - adds[idle[r], s] | r in R, j in idle[r]..idle[r + 1] - 1, s in 1..2 * E
        ]);
        % For each lead and machine: the unit of its digit (0 if idle), its base, and its first row.
        array[int, int, int] of int: digits = array3d(0..E, R, 1..3, [
          cell | lead in 0..E, r in R,
            cell in if lead = 0 then [1, 1, idle[r + 1] - 1]
            else [unit[lead, r], size[r], idle[r]] endif
        ]);
        set of int: start = {if stretch_internal_OPEN_START in ends then 0 else radix endif};
        bool: anywhere =
          ends intersect {stretch_internal_HISTORY, stretch_internal_REPEATING} != {};
        % Spans that share no value reach every count, so a long one need not be explored step by
        % step.
        set of int: codes =
          if forall(place in places)(rules[place + 1] = stretch_internal_SPAN)
            /\ forall(machines in busy)(card(machines) <= 1) then
            start union array_union([
              radix * lead + bool2int(lead > 1)..radix * lead
                + product(r in busy[lead])(size[r]) - 1
              | lead in {moves[0, s] mod breach div radix | s in 1..E - 1}
            ])
          else
            stretch_internal_explore(
              [start, start], limit, digits, moves, [radix, bool2int(anywhere), limit]
            )[1]
          endif;
      } in stretch_internal_tabulate(
        if card(codes) > limit then {} else codes endif, digits, moves, radix, anywhere
      )
    endif;

% The rows of `moves` that make up a state. Row 0 is that of all machines idle.
function array[int] of int: stretch_internal_rows_of(
  array[int, int, int] of int: digits, int: lead, int: rest
) =
  [0] ++ [
    digits[lead, r, 3] + rest div digits[lead, r, 1] mod digits[lead, r, 2]
    | r in index_set_2of3(digits) where digits[lead, r, 1] > 0
  ];

% If a past or a seam can enter `anywhere`, a breach has a next state too.
function array[int, int] of int: stretch_internal_tabulate(
  set of int: codes, array[int, int, int] of int: digits, array[int, int] of int: moves,
  int: radix, bool: anywhere
) =
  let {
    int: E = max(index_set_1of3(digits));
    int: breach = radix * (E + 1);
  } in array2d(1..card(codes), 1..2 * E, [
    if s > E then total
    elseif s = E then bool2int(total < breach)
    elseif total < breach then card(codes intersect 0..total)
    elseif anywhere then -card(codes intersect 0..total mod breach)
    else 0 endif
    | code in codes,
      rows = stretch_internal_rows_of(digits, code div radix, code mod radix),
      s in 1..2 * E,
      total = sum(j in rows)(moves[j, s])
  ]);

% Takes the codes found and the newest of them up to `steps` further. The settings are the radix,
% 1 to go on after a breach, and the limit.
function array[int] of set of int: stretch_internal_explore(
  array[int] of set of int: found, int: steps,
  array[int, int, int] of int: digits, array[int, int] of int: moves, array[int] of int: settings
) =
  if found[2] = {} \/ card(found[1]) > settings[3] then
    found
  elseif steps > 1 then
    stretch_internal_explore(
      stretch_internal_explore(found, steps div 2, digits, moves, settings),
      steps - steps div 2, digits, moves, settings
    )
  else
    let {
      int: breach = settings[1] * (max(index_set_1of3(digits)) + 1);
      set of int: next = {
        total mod breach
        | code in found[2],
          rows = stretch_internal_rows_of(digits, code div settings[1], code mod settings[1]),
          s in 1..max(index_set_1of3(digits)) - 1,
          total = sum(j in rows)(moves[j, s])
        where total < breach \/ settings[2] = 1
      };
    } in [found[1] union next, next diff found[1]]
  endif;

% The product of the sizes is taken only where it matters, and cannot overflow.
test stretch_internal_code_is_long(array[int] of int: sizes) =
  let {
    int: bits = sum(size in sizes)(stretch_internal_bits(size));
  } in
    if bits <= 42 then false
    elseif bits > 62 then true
    else product(sizes) > pow(2, 42) endif;
