% Private: windows over a tape, at a cost that does not grow with their width.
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

% Whether the window of this width from each place is wholly inside.
function array[int] of var bool: stretch_internal_solid(
  array[int] of var bool: inside,
  int: width
) :: promise_total =
  let {
    set of int: firsts = 1..length(inside) - width + 1;
    array[int] of var bool: solid =
      if width <= 24 then
        [forall(j in i..i + width - 1)(inside[j]) | i in firsts]
      else
        let {
          array[int] of var bool: tails = stretch_internal_tails(inside, width);
          array[int] of var bool: heads = stretch_internal_heads(inside, width);
        } in [tails[i] /\ heads[i + width - 1] | i in firsts]
      endif;
  } in solid;

% No window of this width is wholly inside. `clause` compiles several times faster than operators.
predicate stretch_internal_none_solid(array[int] of var bool: inside, int: width) =
  if width <= 24 then
    forall(i in 1..length(inside) - width + 1)(clause([], [inside[j] | j in i..i + width - 1]))
  else
    let {
      array[int] of var bool: tails = stretch_internal_tails(inside, width);
      array[int] of var bool: heads = stretch_internal_heads(inside, width);
    } in forall(i in 1..length(inside) - width + 1)(clause([], [tails[i], heads[i + width - 1]]))
  endif;

% Where a stretch ends at the place `need` or later, the last `need` places are all inside.
predicate stretch_internal_ends_solid(array[int] of var bool: inside, int: need) =
  if need <= 6 then
    forall(i in need + 1..length(inside), j in i - need..i - 2)(
      clause([inside[i], inside[j]], [inside[i - 1]])
    )
  else
    let {
      array[int] of var bool: tails = stretch_internal_tails(inside, need);
      array[int] of var bool: heads = stretch_internal_heads(inside, need);
    } in forall(i in need + 1..length(inside))(
      clause([inside[i], tails[i - need]], [inside[i - 1]])
      /\ clause([inside[i], heads[i - 1]], [inside[i - 1]])
    )
  endif;
