% Private: windows over a sequence of Booleans, at a cost that does not grow with their width.

% Cut the places into blocks of `width`. Element i says that `inside` holds from i to the end of
% its block (step = 1) or back to the start of its block (step = -1). A window of that width is
% the tail of one block and the head of the next: two literals.
function array[int] of var bool: stretch_internal_to_edge(
  array[int] of var bool: inside,
  int: width,
  int: step
) :: promise_total =
  let {
    int: n = length(inside);
    array[1..n] of var bool: solid;
    constraint forall(i in 1..n)(
      if i + step in 1..n /\ (i + step - 1) div width = (i - 1) div width then
        array_bool_and([inside[i], solid[i + step]], solid[i])
      else
        solid[i] = inside[i]
      endif
    );
  } in solid;

% Row i lists literals that are all true exactly when `inside` holds from i for `width` places,
% or up to the end. Past `widest_plain`, a row has two literals.
function array[int, int] of var bool: stretch_internal_windows(
  array[int] of var bool: inside,
  int: width,
  int: widest_plain
) :: promise_total =
  let {
    int: n = length(inside);
  } in
    if width <= widest_plain then
      array2d(1..n, 1..width, [inside[min(n, j)] | i in 1..n, j in i..i + width - 1])
    else
      let {
        array[int] of var bool: tail = stretch_internal_to_edge(inside, width, 1);
        array[int] of var bool: head = stretch_internal_to_edge(inside, width, -1);
      } in array2d(1..n, 1..2, [
        literal | i in 1..n, last = min(n, i + width - 1),
        literal in [tail[i], if (i - 1) div width < (last - 1) div width then head[last] else tail[i] endif]
      ])
    endif;
