% Generated from stretch_mzn/templates/library/internal/layout.mzn.j2. Do not edit.
% Private: how a rule set is laid out in an array of integers, as MiniZinc 2.6 has no records.
%
% A rule set is its rules, one after another. A rule has a header, then its numbers, and then its
% groups of values, as ranges:
%
%   MARK, kind, how many numbers, groups and ranges;   the numbers;   (group, first, last) ...
%
% In ranges, values up to MARK are stored two lower, which frees MARK and the mark of a plan.
% Each kind names its own groups and numbers. An end is a rule with no group, and the numbers of a
% history are the past. A wrapper holds a whole inner rule after its own numbers: all of that rule
% but its mark, and then its length.

int: stretch_internal_MARK = -1000000007;

% The fields of the header, by their distance from the mark, and the length of the header.
int: stretch_internal_KIND = 1;
int: stretch_internal_NUMBERS = 2;
int: stretch_internal_GROUPS = 3;
int: stretch_internal_RANGES = 4;
int: stretch_internal_HEADER = 5;

int: stretch_internal_SPAN = 1;
int: stretch_internal_FORBID = 2;
int: stretch_internal_REST = 3;
int: stretch_internal_PENALTY = 4;
int: stretch_internal_PRICE = 5;
int: stretch_internal_WINDOW = 6;
int: stretch_internal_AVOID = 7;
int: stretch_internal_SKIP = 8;
int: stretch_internal_ON = 9;
int: stretch_internal_TOTAL = 10;
int: stretch_internal_SOFT_TOTAL = 11;
int: stretch_internal_SOFT_WINDOW = 12;
int: stretch_internal_SOFT_REST = 13;
int: stretch_internal_PER = 14;
int: stretch_internal_OCCURRENCES = 15;
int: stretch_internal_GAP = 16;
int: stretch_internal_SOFT_GAP = 17;
int: stretch_internal_OPEN_START = 18;
int: stretch_internal_OPEN_END = 19;
int: stretch_internal_REPEATING = 20;
int: stretch_internal_HISTORY = 21;
set of int: stretch_internal_ENDS = stretch_internal_OPEN_START..stretch_internal_HISTORY;
set of int: stretch_internal_WRAPPERS =
  {stretch_internal_SKIP, stretch_internal_ON, stretch_internal_PER, stretch_internal_OCCURRENCES};
% These wrappers show their inner rule a sequence of Booleans, and not x.
set of int: stretch_internal_VIEWS = {stretch_internal_PER, stretch_internal_OCCURRENCES};
set of int: stretch_internal_OPEN = {stretch_internal_OPEN_START, stretch_internal_OPEN_END};

% MiniZinc cannot cache an infinite set, so this stands for all integers.
set of int: stretch_internal_ALL = -pow(2, 61)..pow(2, 61);

% MiniZinc in a browser may corrupt an integer past 30 bits that is held in an array or passed on,
% so the library makes none of its own.
set of int: stretch_internal_SMALL = 1 - pow(2, 30)..pow(2, 30) - 1;

% Among the numbers of a rule, it stands for a maximum that is not there.
int: stretch_internal_UNBOUNDED = -1;

% log2, rounded up. MiniZinc in a browser may corrupt a float too, so the library uses none.
function int: stretch_internal_bits(int: number) =
  if number <= 1 then 0 else 1 + stretch_internal_bits((number + 1) div 2) endif;

% One value of a set that is not empty.
function int: stretch_internal_sample(set of int: values) =
  if values intersect stretch_internal_SMALL = {} then min(values)
  else min(values intersect stretch_internal_SMALL) endif;

% The first and the last value of each range. MiniZinc 2.6 would give the empty set a range too.
function array[int] of int: stretch_internal_ranges(set of int: values) =
  if values = {} then [] else set_to_ranges(values) endif;

%% One rule

function array[int] of int: stretch_internal_rule(
  int: kind, array[int] of set of int: groups, array[int] of int: numbers
) =
  let {
    array[int] of int: ranges = [
      cell
      | g in index_set(groups),
        ends = stretch_internal_ranges(groups[g] intersect stretch_internal_ALL),
        r in 1..length(ends) div 2,
        cell in [g]
          ++ [v - 2 * bool2int(v <= stretch_internal_MARK) | v in [ends[2 * r - 1], ends[2 * r]]]
    ];
  } in
    [stretch_internal_MARK, kind, length(numbers), length(groups), length(ranges) div 3]
    ++ numbers ++ ranges;

% A rule of another kind or with other numbers, on the same groups.
function array[int] of int: stretch_internal_like(
  array[int] of int: rule, int: kind, array[int] of int: numbers
) =
  [stretch_internal_MARK, kind, length(numbers)]
  ++ [rule[1 + stretch_internal_GROUPS], rule[1 + stretch_internal_RANGES]] ++ numbers
  ++ [rule[i] | i in length(rule) - 3 * rule[1 + stretch_internal_RANGES] + 1..length(rule)];

% The first member of an enum is the number 1, and so is true. A view must tell them apart, so a rule
% on that member alone ends with a range of the group 0, which nothing else reads.
function array[int] of int: stretch_internal_noting_enum(
  string: shown, set of int: values, array[int] of int: rules
) =
  if values != {1} then rules
  elseif shown = show(values) then rules
  else [
    cell | place in stretch_internal_places(rules),
      cell in [
        rules[place + k] + bool2int(k = stretch_internal_RANGES)
        | k in 0..stretch_internal_size_at(rules, place) - 1
      ] ++ [0, 1, 1]
  ] endif;

function int: stretch_internal_kind(array[int] of int: rule) = rule[1 + stretch_internal_KIND];

function array[int] of int: stretch_internal_numbers_from(array[int] of int: rule, int: first) =
  [rule[stretch_internal_HEADER + k] | k in first..rule[1 + stretch_internal_NUMBERS]];

function set of int: stretch_internal_group(array[int] of int: rule, int: g) =
  array_union([
    rule[last - 1] + 2 * bool2int(rule[last - 1] < stretch_internal_MARK)
      ..rule[last] + 2 * bool2int(rule[last] < stretch_internal_MARK)
    | later in 0..rule[1 + stretch_internal_RANGES] - 1, last in [length(rule) - 3 * later]
    where rule[last - 2] = g
  ]);

% A set of keys finds the ranges of each group, where a search would take time in their square.
function array[int] of set of int: stretch_internal_groups_from(
  array[int] of int: rule, int: first
) =
  let {
    int: R = rule[1 + stretch_internal_RANGES];
    set of int: keys = {rule[length(rule) - 3 * later - 2] * R + later | later in 0..R - 1};
  } in [
    array_union([
      rule[last - 1] + 2 * bool2int(rule[last - 1] < stretch_internal_MARK)
        ..rule[last] + 2 * bool2int(rule[last] < stretch_internal_MARK)
      | key in keys intersect g * R..(g + 1) * R - 1, last in [length(rule) - 3 * (key - g * R)]
    ])
    | g in first..rule[1 + stretch_internal_GROUPS]
  ];

%% Wrappers

% A wrapper round each of the rules.
function array[int] of int: stretch_internal_wrap(
  int: kind, array[int] of set of int: groups, array[int] of int: numbers, array[int] of int: rules
) =
  stretch_internal_round_each(stretch_internal_rule(kind, groups, []), numbers, rules);

% The same wrapper round each of some other rules. It keeps its ranges, and so its note of an enum.
function array[int] of int: stretch_internal_rewrap(
  array[int] of int: rule, array[int] of int: rules
) =
  stretch_internal_round_each(
    rule, [rule[stretch_internal_HEADER + k] | k in 1..stretch_internal_own_numbers(rule)], rules
  );

% Each rule inside a wrapper that has the kind and the groups of `wrapper`, and these numbers.
function array[int] of int: stretch_internal_round_each(
  array[int] of int: wrapper, array[int] of int: numbers, array[int] of int: rules
) =
  [
    cell | place in stretch_internal_places(rules), cell in let {
      int: size = stretch_internal_size_at(rules, place);
      % As an argument, this would get no type in a saved output model of MiniZinc 2.6.
      array[int] of int: all = numbers ++ [rules[place + k] | k in 1..size - 1] ++ [size];
    } in stretch_internal_like(wrapper, stretch_internal_kind(wrapper), all)
  ];

test stretch_internal_wraps(array[int] of int: rule) =
  stretch_internal_kind(rule) in stretch_internal_WRAPPERS;

% How many numbers a wrapper has before its inner rule.
function int: stretch_internal_own_numbers(array[int] of int: rule) =
  rule[1 + stretch_internal_NUMBERS]
  - rule[stretch_internal_HEADER + rule[1 + stretch_internal_NUMBERS]];

function array[int] of int: stretch_internal_inner(array[int] of int: rule) =
  [stretch_internal_MARK] ++ [
    rule[stretch_internal_HEADER + k]
    | k in stretch_internal_own_numbers(rule) + 1..rule[1 + stretch_internal_NUMBERS] - 1
  ];

function array[int] of int: stretch_internal_innermost(array[int] of int: rule) =
  if stretch_internal_wraps(rule) then stretch_internal_innermost(stretch_internal_inner(rule))
  else rule endif;

% The kind of a rule, and those of all that it wraps.
function set of int: stretch_internal_kinds_in(array[int] of int: rule) =
  {stretch_internal_kind(rule)} union
    if stretch_internal_wraps(rule) then stretch_internal_kinds_in(stretch_internal_inner(rule))
    else {} endif;

% The groups of values of x that a rule names, also inside its wrappers.
function array[int] of set of int: stretch_internal_groups_in(array[int] of int: rule) =
  if stretch_internal_kind(rule) in stretch_internal_WRAPPERS diff stretch_internal_VIEWS then
    stretch_internal_groups_from(rule, 1)
    ++ stretch_internal_groups_in(stretch_internal_inner(rule))
  else stretch_internal_groups_from(rule, 1) endif;

%% A rule set. A rule in it is known by its place, which is the index of its mark.

function set of int: stretch_internal_places(array[int] of int: rules) =
  {i | i in 1..length(rules) - stretch_internal_HEADER + 1 where rules[i] = stretch_internal_MARK};

function int: stretch_internal_size_at(array[int] of int: rules, int: place) =
  stretch_internal_HEADER + rules[place + stretch_internal_NUMBERS]
  + 3 * rules[place + stretch_internal_RANGES];

function array[int] of int: stretch_internal_rule_at(array[int] of int: rules, int: place) =
  array1d(rules[place..place + stretch_internal_size_at(rules, place) - 1]);

function array[int] of int: stretch_internal_rules_at(
  array[int] of int: rules, set of int: places
) =
  % To pass all the rules to a function for each of them would take time in their square.
  [
    rules[place + k] | place in places,
      k in 0..stretch_internal_HEADER + rules[place + stretch_internal_NUMBERS]
        + 3 * rules[place + stretch_internal_RANGES] - 1
  ];

function set of int: stretch_internal_places_of(array[int] of int: rules, set of int: kinds) =
  {
    place | place in stretch_internal_places(rules)
    where rules[place + stretch_internal_KIND] in kinds
  };

% The places of the rules that are of these kinds, or that wrap such a rule.
function set of int: stretch_internal_places_holding(array[int] of int: rules, set of int: kinds) =
  {
    place
    | place in stretch_internal_places(rules), kind in [rules[place + stretch_internal_KIND]]
    where
      if kind in stretch_internal_WRAPPERS then
        stretch_internal_kinds_in(stretch_internal_rule_at(rules, place)) intersect kinds != {}
      else kind in kinds endif
  };

% The places of the rules proper: all but the ends.
function set of int: stretch_internal_proper(array[int] of int: rules) =
  stretch_internal_places_of(rules, 1..min(stretch_internal_ENDS) - 1);

% Some of the rules, with the same ends.
function array[int] of int: stretch_internal_some(array[int] of int: rules, set of int: places) =
  stretch_internal_rules_at(rules, places)
    ++ stretch_internal_of_ends(stretch_internal_ends(rules));

function array[int] of int: stretch_internal_all_but(array[int] of int: rules, set of int: places) =
  stretch_internal_some(rules, stretch_internal_proper(rules) diff places);

%% The ends

function set of int: stretch_internal_ends(array[int] of int: rules) =
  {
    rules[place + stretch_internal_KIND]
    | place in stretch_internal_places_of(rules, stretch_internal_ENDS)
  };

function array[int] of int: stretch_internal_ends_in_full(array[int] of int: rules) =
  stretch_internal_rules_at(rules, stretch_internal_places_of(rules, stretch_internal_ENDS));

function array[int] of int: stretch_internal_of_ends(set of int: ends) =
  [cell | kind in ends, cell in [stretch_internal_MARK, kind, 0, 0, 0]];

% The same rules, with both ends open.
function array[int] of int: stretch_internal_opened(array[int] of int: rules) =
  stretch_internal_rules_at(rules, stretch_internal_proper(rules))
  ++ stretch_internal_of_ends({stretch_internal_OPEN_START, stretch_internal_OPEN_END});

function array[int] of int: stretch_internal_history(array[int] of int: past) =
  [stretch_internal_MARK, stretch_internal_HISTORY, length(past), 0, 0] ++ past;

% The ends of a sequence that has this past, which may be none.
function set of int: stretch_internal_ends_after(set of int: ends, array[int] of int: past) =
  if length(past) = 0 then ends diff {stretch_internal_HISTORY} else ends endif;

% Whether the sequence stops after its last cell.
test stretch_internal_closes(set of int: ends) =
  ends intersect {stretch_internal_OPEN_END, stretch_internal_REPEATING} = {};

function array[int] of int: stretch_internal_past(array[int] of int: rules) =
  let {
    set of int: places = stretch_internal_places_of(rules, {stretch_internal_HISTORY});
  } in
    if places = {} then []
    else stretch_internal_numbers_from(stretch_internal_rule_at(rules, min(places)), 1) endif;
