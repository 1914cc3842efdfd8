% Generated from stretch_mzn/templates/library/internal/membership.mzn.j2. Do not edit.
% Private: which values a sequence can hold, and which of its variables lie in a set.

% MiniZinc cannot cache an infinite set, so an unbounded variable counts as a very wide one.
function set of int: stretch_internal_held(array[int] of var int: x) =
  if length(x) = 0 then {} else dom_array(x) intersect (-pow(2, 61)..pow(2, 61)) endif;

% Whether each variable takes a value in `part`. This avoids a reified `in`, which Chuffed 0.14
% gets wrong for sets such as {-1, 1}. Few values are compared one by one, which sees the holes
% in a domain and shares the solver's own literals.
function array[int] of var bool: stretch_internal_members(
  array[int] of var int: x,
  set of int: part
) :: promise_total =
  let {
    set of int: held = stretch_internal_held(x);
    set of int: inside = held intersect part;
    set of int: outside = held diff part;
    array[index_set(x)] of var bool: members =
      if card(inside) = 1 then
        [cell = value | value in inside, cell in x]
      elseif card(inside) <= min(card(outside), 64) then
        [exists(v in inside)(cell = v) | cell in x]
      elseif card(outside) <= 64 then
        [forall(v in outside)(cell != v) | cell in x]
      else
        let {
          array[int] of int: ends = set_to_ranges(inside);
        } in [
          exists(r in index_set(ends) where r mod 2 = 1)(
            if ends[r] > min(held) then cell >= ends[r] endif
            /\ if ends[r + 1] < max(held) then cell <= ends[r + 1] endif
          )
          | cell in x
        ]
      endif;
  } in members;
