% Generated from stretch_mzn/templates/library/internal/compaction.mzn.j2. Do not edit.
% Private: the terms of a sequence that are kept, moved together, so that windows can slide on them.
%
% The kth term that is kept equals place k of the result. To index all n places for each term would
% take n * n entries. So the result is cut into pages of about the root of n places: a block of that
% many terms first looks up the two pages that it can reach, and each term then its place in those.

include "literals.mzn";

function int: stretch_internal_page_size(int: n) = pow(2, stretch_internal_bits(n) div 2);

% How many of the literals hold. MiniZinc would write a plain `sum` out again wherever it is used.
function var int: stretch_internal_how_many(array[int] of var bool: literals) :: promise_total =
  let {
    var 0..length(literals): count;
    constraint int_lin_eq(
      [-1] ++ [1 | literal in literals], [count] ++ [bool2int(literal) | literal in literals], 0
    );
  } in count;

% Whether there is a kth literal that holds, for each k.
function array[int] of var bool: stretch_internal_reached(
  array[int] of var bool: kept
) :: promise_total =
  let {
    var int: count = stretch_internal_how_many(kept);
    array[index_set(kept)] of var bool: reached = [count >= k | k in index_set(kept)];
  } in reached;

% The terms that are kept, in their order, and then zeros. Other terms are 0.
function array[int] of var int: stretch_internal_compacted(
  array[int] of var int: terms, array[int] of var bool: kept
) :: promise_total =
  if forall(literal in kept)(stretch_internal_is_required(literal)) then terms else
    let {
      int: n = length(terms);
      int: top = ub_array(terms);
      int: size = stretch_internal_page_size(n);
      set of int: Block = 0..(n - 1) div size;
      set of int: Offset = 0..2 * size - 1;
      array[1..n] of var 0..top: compacted;
      array[int] of var bool: reached = stretch_internal_reached(kept);
      constraint forall(k in 1..n)(reached[k] \/ compacted[k] <= 0);
      % Before a block, size * page + start terms were kept. Up to term i, size * page + offset[i].
      array[Block] of var Block: page;
      array[Block] of var 0..size - 1: start;
      array[1..n] of var Offset: offset;
      constraint page[0] = 0 /\ start[0] = 0;
      constraint forall(b in Block where b > 0)(
        page[b] <= b /\ size * page[b] + start[b] = size * page[b - 1] + offset[b * size]
      );
      constraint forall(i in 1..n)(
        offset[i] = kept[i]
          + if (i - 1) mod size = 0 then start[(i - 1) div size] else offset[i - 1] endif
      );
      array[Offset, Block] of var int: on_page = array2d(Offset, Block, [
        if k in 1..n then compacted[k] else 0 endif | j in Offset, p in Block, k in [size * p + j]
      ]);
      constraint forall(b in Block)(
        let {
          array[int] of var int: near = [
            stretch_internal_element([on_page[j, p] | p in Block], page[b]) | j in Offset
          ];
        } in forall(i in b * size + 1..min(n, (b + 1) * size))(
          % Where a term is not kept, this finds an earlier one. It is an equation, for the
          % reason that safeguards.mzn gives.
          let {
            var 0..top: earlier;
          } in
            stretch_internal_element(near, offset[i]) = terms[i] + earlier
            /\ earlier <= top * (1 - kept[i])
        )
      );
    } in compacted
  endif;

% The first `length` terms of the kept ones, going round and round. All are 0 if none is kept.
function array[int] of var int: stretch_internal_compacted_round(
  array[int] of var int: terms, array[int] of var bool: kept, int: length
) :: promise_total =
  let {
    int: n = length(terms);
    int: top = ub_array(terms);
    int: size = stretch_internal_page_size(n);
    array[int] of var int: once = stretch_internal_compacted(terms, kept);
    array[int] of var bool: reached = stretch_internal_reached(kept);
    array[1..length] of var 0..top: round;
    % One turn back is some whole pages back, and then less than a page.
    var 0..n div size: pages;
    var 0..size - 1: further;
    constraint size * pages + further = sum(kept) + 1 - reached[1];
    array[int] of var int: pages_back = [
      stretch_internal_element(
        [if k > size * p then round[k - size * p] else 0 endif | p in 0..n div size], pages
      )
      | k in 1..length
    ];
    array[int] of var int: turn_back = [
      stretch_internal_element(
        [if k > j then pages_back[k - j] else 0 endif | j in 0..size - 1], further
      )
      | k in 1..length
    ];
    constraint forall(k in 1..length)(
      if k > n then round[k] = turn_back[k]
      else round[k] = once[k] + turn_back[k] /\ turn_back[k] <= top * (1 - reached[k]) endif
    );
  } in round;

% The term at a place that counts from 0.
function var int: stretch_internal_element(
  array[int] of var int: terms, var int: place
) :: promise_total =
  let {
    var lb_array(terms)..ub_array(terms): term;
    constraint array_var_int_element(place + 1, terms, term);
  } in term;
