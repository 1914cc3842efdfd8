% Generated from stretch_mzn/templates/library/internal/choice.mzn.j2. Do not edit.
% Private: the choice of encoding, as one table of solver against rule.

include "../stretch_encoding.mzn";
include "solver_detection.mzn";

% One regular over the joint automaton.
int: stretch_internal_AUTOMATON = 1;
% The counter for many values or long spans; else clauses if the sequence repeats, and regular if
% not.
int: stretch_internal_ADAPTIVE = 2;
% One run-length counter for spans, and clauses for the rest.
int: stretch_internal_COUNTER = 3;
% Clauses for each rule.
int: stretch_internal_CLAUSES = 4;
% Start and stop inequalities, or a flow through the joint automaton.
int: stretch_internal_FLOW = 5;
% In the automaton of the other rules if narrow, and else as sums.
int: stretch_internal_JOINED = 6;
% A sum for each window.
int: stretch_internal_SUMS = 7;

array[int] of string: stretch_internal_ENCODINGS =
  ["regular", "clauses", "counter", "adaptive", "linear", "hybrid"];

% A row for each encoding: the ways for hard rules, for soft rules and for windows.
array[int, int] of int: stretch_internal_CHOICE = [|
  % "regular": Gecode or unknown
  stretch_internal_AUTOMATON, stretch_internal_CLAUSES, stretch_internal_JOINED |
  % "clauses": CP-SAT, stretch, Pumpkin, Geas, Huub without regular
  stretch_internal_CLAUSES, stretch_internal_CLAUSES, stretch_internal_SUMS |
  % "counter": only on request
  stretch_internal_COUNTER, stretch_internal_CLAUSES, stretch_internal_SUMS |
  % "adaptive": Chuffed, Huub
  stretch_internal_ADAPTIVE, stretch_internal_CLAUSES, stretch_internal_JOINED |
  % "linear": linear
  stretch_internal_FLOW, stretch_internal_FLOW, stretch_internal_SUMS |
  % "hybrid": only on request
  stretch_internal_CLAUSES, stretch_internal_FLOW, stretch_internal_SUMS |];

string: stretch_internal_encoding =
  if occurs(stretch_encoding) then deopt(stretch_encoding)
  elseif stretch_internal_solver = "CP-SAT" then "clauses"
  elseif stretch_internal_solver = "stretch" then "clauses"
  elseif stretch_internal_solver = "Pumpkin" then "clauses"
  elseif stretch_internal_solver = "Geas" then "clauses"
  elseif stretch_internal_solver = "Huub without regular" then "clauses"
  elseif stretch_internal_solver = "Chuffed" then "adaptive"
  elseif stretch_internal_solver = "Huub" then "adaptive"
  elseif stretch_internal_solver = "linear" then "linear"
  else "regular" endif;

int: stretch_internal_row =
  assert(
    exists(name in stretch_internal_ENCODINGS)(stretch_internal_encoding = name),
    "stretch_encoding: \(stretch_internal_encoding) is not one of "
      ++ join(", ", stretch_internal_ENCODINGS),
    arg_max([stretch_internal_encoding = name | name in stretch_internal_ENCODINGS])
  );
int: stretch_internal_hard_way = stretch_internal_CHOICE[stretch_internal_row, 1];
int: stretch_internal_soft_way = stretch_internal_CHOICE[stretch_internal_row, 2];
int: stretch_internal_window_way = stretch_internal_CHOICE[stretch_internal_row, 3];

% Whether the automata of this model become flows, and not `regular` constraints.
bool: stretch_internal_builds_flows = stretch_internal_soft_way = stretch_internal_FLOW;

% Whether the encoding is one for a solver that learns clauses from its conflicts.
bool: stretch_internal_learns =
  not (stretch_internal_hard_way in {stretch_internal_AUTOMATON, stretch_internal_FLOW});

% It has the name of the encoding checked, even in a model that posts no rule.
constraint stretch_internal_row > 0;
