% Generated from stretch_mzn/templates/library/internal/partial_sums.mzn.j2. Do not edit.
% Private: sums over the windows of a sequence, at a cost that does not grow with their width.
%
% Brand, Narodytska, Quimper, Stuckey and Walsh, "Encodings of the sequence constraint" (CP 2007),
% take a window as the difference of two cumulative sums, whose domains grow with the sequence. Here
% the sums begin anew in each block of `width` cells. A window is then the end of one block and the
% beginning of the next, and no domain is wider than that of a window.

include "safeguards.mzn";

% The sum of the terms from each place to the end of its block.
function array[int] of var int: stretch_internal_suffix_sums(
  array[int] of var int: terms, int: width
) :: promise_total =
  let {
    int: n = length(terms);
    array[1..n] of var 0..min(n, width) * ub_array(terms): sums;
    constraint forall(i in 1..n)(
      if i mod width = 0 \/ i = n then sums[i] = terms[i]
      else sums[i] = terms[i] + sums[i + 1] endif
    );
  } in sums;

% The sum of the terms from each place back to the start of its block.
function array[int] of var int: stretch_internal_prefix_sums(
  array[int] of var int: terms, int: width
) :: promise_total =
  let {
    int: n = length(terms);
    array[1..n] of var 0..min(n, width) * ub_array(terms): sums;
    constraint forall(i in 1..n)(
      if (i - 1) mod width = 0 then sums[i] = terms[i]
      else sums[i] = terms[i] + sums[i - 1] endif
    );
  } in sums;

% For known numbers: the sum of those before each, and then of all.
function array[int] of int: stretch_internal_running_sums(array[int] of int: numbers) =
  let {
    int: FEW = 8;
    int: half = length(numbers) div 2;
  } in
    if length(numbers) <= FEW then
      [sum(j in 1..i)(numbers[j]) | i in 0..length(numbers)]
    else
      let {
        array[int] of int: first = stretch_internal_running_sums([numbers[i] | i in 1..half]);
        array[int] of int: second =
          stretch_internal_running_sums([numbers[i] | i in half + 1..length(numbers)]);
      } in first ++ [first[half + 1] + second[i] | i in 2..length(second)]
    endif;

% The sum of the last `width` terms that are kept, up to each place of a repeating sequence. It is a
% shift register: latest[i, j] is the sum of the last j, and moves up only where a term is kept.
% Other terms are 0.
function array[int] of var int: stretch_internal_latest_sums(
  array[int] of var int: terms, array[int] of var bool: kept, int: width
) :: promise_total =
  let {
    int: n = length(terms);
    int: top = ub_array(terms);
    array[0..n, 0..width] of var 0..width * top: latest;
    constraint stretch_internal_keep_defined(terms);
    constraint forall(i in 0..n, j in 0..width)(latest[i, j] <= j * top);
    % The first two meet where the term is kept, and the last two where it is not.
    constraint forall(i in 1..n, j in 1..width)(
      latest[i, j] >= latest[i - 1, j - 1] + terms[i]
      /\ latest[i, j] <= latest[i - 1, j - 1] + terms[i] + top * (1 - kept[i])
      /\ latest[i, j] >= latest[i - 1, j] - top * kept[i]
      /\ latest[i, j] <= latest[i - 1, j] + terms[i]
    );
    % If nothing is kept, any sums would go round.
    constraint forall(j in 1..width)(
      latest[0, j] = latest[n, j] /\ (exists(kept) \/ latest[0, j] = 0)
    );
  } in [latest[i, width] | i in 1..n];
