% Private: a plan is a list of steps. Each is STEP, a method, and the rules that it posts.

include "stretch_internal_layout.mzn";

int: stretch_internal_STEP = stretch_internal_MARK - 1;
int: stretch_internal_BY_REGULAR = 1;
int: stretch_internal_BY_CLOSED_WALK = 2;
int: stretch_internal_BY_FLOW = 3;
int: stretch_internal_BY_SWITCHES = 4;
int: stretch_internal_BY_COUNTER = 5;
int: stretch_internal_BY_CLAUSES = 6;
% Added to a method, it has the sequence unrolled past its seam first.
int: stretch_internal_UNROLLED = 6;

function array[int] of int: stretch_internal_step(int: method, array[int] of int: rules) =
  if stretch_internal_proper(rules) = {} then []
  else [stretch_internal_STEP, method] ++ rules endif;

function array[int] of int: stretch_internal_past_the_seam(array[int] of int: step) =
  [step[i] + if i = 2 then stretch_internal_UNROLLED else 0 endif | i in index_set(step)];

% Where each step starts, and then where one more would.
function array[int] of int: stretch_internal_cuts(array[int] of int: plan) =
  [i | i in index_set(plan) where plan[i] = stretch_internal_STEP] ++ [length(plan) + 1];

function array[int] of int: stretch_internal_all_but(array[int] of int: rules, set of int: places) =
  stretch_internal_some(rules, stretch_internal_proper(rules) diff places);
