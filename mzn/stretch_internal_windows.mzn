% Private: windows over a sequence of Booleans, at a cost that does not grow with their width.
%
% Cut the places into blocks of `width`. A window of that width from i to j is the tail of one
% block and the head of the next, so it is wholly inside exactly when tails[i] and heads[j] hold.

% Whether `inside` holds from each place to the end of its block.
function array[int] of var bool: stretch_internal_tails(
  array[int] of var bool: inside,
  int: width
) :: promise_total =
  let {
    int: n = length(inside);
    array[1..n] of var bool: solid;
    constraint forall(i in 1..n)(
      if i mod width = 0 \/ i = n then solid[i] = inside[i]
      else bool_and(inside[i], solid[i + 1], solid[i]) endif
    );
  } in solid;

% Whether `inside` holds from each place back to the start of its block.
function array[int] of var bool: stretch_internal_heads(
  array[int] of var bool: inside,
  int: width
) :: promise_total =
  let {
    int: n = length(inside);
    array[1..n] of var bool: solid;
    constraint forall(i in 1..n)(
      if (i - 1) mod width = 0 then solid[i] = inside[i]
      else bool_and(inside[i], solid[i - 1], solid[i]) endif
    );
  } in solid;
