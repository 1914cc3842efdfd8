% Generated from stretch_mzn/templates/library/internal/starts.mzn.j2. Do not edit.
% Private: where the stretches of a group begin.

include "indicators.mzn";
include "passes.mzn";

function array[int] of var bool: stretch_internal_starts(
  array[int] of var int: x, set of int: group
) :: promise_total =
  % The branches are alike on purpose: see stretch_internal_pass.
  if fix(stretch_internal_pass()) = 1 then stretch_internal_post_starts(x, group)
  else stretch_internal_post_starts(x, group) endif;

function array[int] of var bool: stretch_internal_post_starts(
  array[int] of var int: x, set of int: group
) :: promise_total =
  let {
    array[int] of var bool: inside =
      if length(x) = 0 then [] else stretch_internal_inside(x, group) endif;
    array[int] of var bool: starts =
      [if i = 1 then inside[i] else inside[i] /\ not inside[i - 1] endif | i in index_set(x)];
  } in starts;

function array[int] of bool: stretch_internal_known_starts(
  array[int] of int: x, set of int: group
) =
  [x[i] in group /\ (i = 1 \/ not (x[max(1, i - 1)] in group)) | i in index_set(x)];

% The group, unless it is of another enum than x. Only their text tells one enum from another.
function set of int: stretch_internal_group_of(
  string: name, string: enum_of_x, string: enum_of_group, set of int: group
) =
  let {
    string: integers = "\(enum_of(0))";
  } in assert(
    enum_of_x = enum_of_group \/ enum_of_x = integers \/ enum_of_group = integers,
    name ++ ": x holds values of " ++ enum_of_x ++ ", but the group has values of "
      ++ enum_of_group,
    group
  );
