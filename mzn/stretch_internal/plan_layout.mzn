% Generated from stretch_mzn/templates/library/internal/plan_layout.mzn.j2. Do not edit.
% Private: how a plan is laid out. A plan is its parts, one after another, and a part is
%
%   PART,   a method,   the rules that it posts

include "layout.mzn";

int: stretch_internal_PART = stretch_internal_MARK - 1;

% The fields of a part, by their distance from its mark.
int: stretch_internal_METHOD = 1;
int: stretch_internal_RULES = 2;

% The methods. Those up to the flow build an automaton.
int: stretch_internal_NO_METHOD = 0;
int: stretch_internal_BY_REGULAR = 1;
int: stretch_internal_BY_CLOSED_WALK = 2;
int: stretch_internal_BY_FLOW = 3;
int: stretch_internal_BY_TURN_ON_OFF = 4;
int: stretch_internal_BY_COUNTER = 5;
int: stretch_internal_BY_CLAUSES = 6;
% Added to a method, it has a repeating sequence unrolled past its seam first.
int: stretch_internal_UNROLLED = 6;

array[int] of string: stretch_internal_METHOD_NAMES = [
  "regular, over one automaton",
  "regular, over one automaton that ends in its first state",
  "a flow through one automaton",
  "start and stop inequalities, as no other rule shares these values",
  "a counter, which is small for many values and long spans",
  "clauses or sums for each rule",
];

% The method, whether or not the sequence is unrolled first.
function int: stretch_internal_plain_method(int: method) =
  (method - 1) mod stretch_internal_UNROLLED + 1;

test stretch_internal_has_automaton(int: method) =
  stretch_internal_plain_method(method) <= stretch_internal_BY_FLOW;

% A plan of one part, or of none if there is no rule. The ways of closing a cycle read open ends.
function array[int] of int: stretch_internal_part(int: method, array[int] of int: rules) =
  if stretch_internal_proper(rules) = {} then []
  elseif method > stretch_internal_UNROLLED \/ method = stretch_internal_BY_CLOSED_WALK then
    [stretch_internal_PART, method] ++ stretch_internal_opened(rules)
  else [stretch_internal_PART, method] ++ rules endif;

% Where each part starts, and then where one more would.
function array[int] of int: stretch_internal_marks(array[int] of int: plan) =
  [i | i in index_set(plan) where plan[i] = stretch_internal_PART] ++ [length(plan) + 1];
