% Private: how a rule set is laid out in an array of integers.
%
% A rule set is its rules, one after another. A rule has a kind, N numbers and G groups of values,
% which are given by T ranges in all:
%
%   MARK, kind, N, G, T,   N numbers,   T times (the group from 1, first value, last value)
%
% In ranges, values up to MARK are stored two lower, which frees MARK and STEP.
% Each kind's file says what its groups and numbers are. An end is a rule with no group, and the
% numbers of a history are the past.

int: stretch_internal_MARK = -1000000007;
int: stretch_internal_SPAN = 1;
int: stretch_internal_FORBID = 2;
int: stretch_internal_REST = 3;
int: stretch_internal_PENALTY = 4;
int: stretch_internal_PRICE = 5;
int: stretch_internal_OPEN_START = 6;
int: stretch_internal_OPEN_END = 7;
int: stretch_internal_REPEATING = 8;
int: stretch_internal_HISTORY = 9;
set of int: stretch_internal_ENDS = stretch_internal_OPEN_START..stretch_internal_HISTORY;
set of int: stretch_internal_SOFT = {stretch_internal_PENALTY, stretch_internal_PRICE};

% MiniZinc cannot cache an infinite set, so this stands for all integers.
set of int: stretch_internal_ALL = -pow(2, 61)..pow(2, 61);

% The embedded MiniZinc may corrupt an integer past 30 bits that is held in an array or passed on,
% so the library makes none of its own.
set of int: stretch_internal_SMALL = 1 - pow(2, 30)..pow(2, 30) - 1;

% log2, rounded up. The embedded MiniZinc may corrupt a float too, so the library uses none.
function int: stretch_internal_bits(int: number) =
  if number <= 1 then 0 else 1 + stretch_internal_bits((number + 1) div 2) endif;

% One value of a set that is not empty.
function int: stretch_internal_sample(set of int: values) =
  if values intersect stretch_internal_SMALL = {} then min(values)
  else min(values intersect stretch_internal_SMALL) endif;

% The first and the last value of each range. MiniZinc 2.6 would give the empty set a range too.
function array[int] of int: stretch_internal_ranges(set of int: values) =
  if values = {} then [] else set_to_ranges(values) endif;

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

function int: stretch_internal_kind(array[int] of int: rule) = rule[2];

function array[int] of int: stretch_internal_numbers(array[int] of int: rule) =
  [rule[i] | i in 6..5 + rule[3]];

function set of int: stretch_internal_group(array[int] of int: rule, int: g) =
  array_union([
    rule[i + 1] + 2 * bool2int(rule[i + 1] < stretch_internal_MARK)
      ..rule[i + 2] + 2 * bool2int(rule[i + 2] < stretch_internal_MARK)
    | t in 1..rule[5], i = 3 + rule[3] + 3 * t where rule[i] = g
  ]);

function array[int] of set of int: stretch_internal_groups(array[int] of int: rule) =
  [stretch_internal_group(rule, g) | g in 1..rule[4]];

% The place at which each rule starts.
function set of int: stretch_internal_places(array[int] of int: rules) =
  {
    i | i in 1..length(rules) - 4
    where rules[i] = stretch_internal_MARK
  };

function int: stretch_internal_size_at(array[int] of int: rules, int: place) =
  5 + rules[place + 2] + 3 * rules[place + 4];

function array[int] of int: stretch_internal_rule_at(array[int] of int: rules, int: place) =
  array1d(rules[place..place + stretch_internal_size_at(rules, place) - 1]);

function array[int] of int: stretch_internal_rules_at(
  array[int] of int: rules, set of int: places
) =
  [rules[i] | place in places, i in place..place + stretch_internal_size_at(rules, place) - 1];

function set of int: stretch_internal_places_of(array[int] of int: rules, set of int: kinds) =
  {place | place in stretch_internal_places(rules) where rules[place + 1] in kinds};

% The places of the rules proper: all but the ends.
function set of int: stretch_internal_proper(array[int] of int: rules) =
  stretch_internal_places_of(rules, 1..min(stretch_internal_ENDS) - 1);

function set of int: stretch_internal_ends(array[int] of int: rules) =
  {rules[place + 1] | place in stretch_internal_places_of(rules, stretch_internal_ENDS)};

function array[int] of int: stretch_internal_of_ends(set of int: ends) =
  [cell | kind in ends, cell in [stretch_internal_MARK, kind, 0, 0, 0]];

% Some of the rules, with the same ends.
function array[int] of int: stretch_internal_some(array[int] of int: rules, set of int: places) =
  stretch_internal_rules_at(rules, places)
    ++ stretch_internal_of_ends(stretch_internal_ends(rules));

function array[int] of int: stretch_internal_past(array[int] of int: rules) =
  let {
    set of int: places = stretch_internal_places_of(rules, {stretch_internal_HISTORY});
  } in
    if places = {} then []
    else stretch_internal_numbers(stretch_internal_rule_at(rules, min(places))) endif;
