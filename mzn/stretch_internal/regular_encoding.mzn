% Generated from stretch_mzn/templates/library/internal/regular_encoding.mzn.j2. Do not edit.
% Private: hard rules as one `regular` over their joint automaton, after Pesant, "A regular
% language membership constraint for finite sequences of variables" (CP 2004).

include "fzn_regular.mzn";
include "regular.mzn";
include "joint_automaton.mzn";
include "literals.mzn";

predicate stretch_internal_regular(
  array[int] of var int: x, set of int: held, array[int] of int: rules, array[int] of int: past,
  var bool: holds
) =
  let {
    int: start = stretch_internal_first_state(rules, held, past, stretch_internal_once);
  } in
    if start = 0 then
      not holds
    else
      let {
        array[int] of var int: y =
          stretch_internal_translate(
            x, stretch_internal_symbols(rules, held, stretch_internal_once)
          );
      } in
        if stretch_internal_is_required(holds) then
          stretch_internal_accepts(
            y,
            stretch_internal_table(rules, held, stretch_internal_once),
            start,
            stretch_internal_accepting(rules, held, stretch_internal_once)
          )
        else
          stretch_internal_decides(
            y, stretch_internal_verdict_table(rules, held, stretch_internal_once), start, holds
          )
        endif
    endif;

function array[int] of set of int: stretch_internal_symbols(
  array[int] of int: rules, set of int: held, var bool: once
) :: cache_result =
  let {
    array[int] of set of int: classes = stretch_internal_classes(rules, stretch_internal_once);
    array[int] of set of int: result = stretch_internal_symbols(held, classes);
  } in assert(is_fixed(once), "", result);

function set of int: stretch_internal_used(
  array[int] of int: rules, set of int: held, var bool: once
) :: cache_result =
  let {
    array[int] of set of int: classes = stretch_internal_classes(rules, stretch_internal_once);
    set of int: result = stretch_internal_used(classes, held);
  } in assert(is_fixed(once), "", result);

function int: stretch_internal_first_state(
  array[int] of int: rules, set of int: held, array[int] of int: past, var bool: once
) :: cache_result =
  let {
    int: result =
      stretch_internal_start(
        rules, stretch_internal_used(rules, held, stretch_internal_once), past,
        stretch_internal_once
      );
  } in assert(is_fixed(once), "", result);

% The transitions, with a column for each symbol of `regular`.
function array[int, int] of int: stretch_internal_table(
  array[int] of int: rules, set of int: held, var bool: once
) :: cache_result =
  let {
    array[int] of set of int: classes = stretch_internal_classes(rules, stretch_internal_once);
    set of int: used = stretch_internal_used(rules, held, stretch_internal_once);
    array[int, int] of int: automaton =
      stretch_internal_automaton(rules, used, stretch_internal_once);
    array[int, int] of int: result =
      stretch_internal_by_symbol(
        automaton, [classes[c] | c in used], stretch_internal_symbols(held, classes)
      );
  } in assert(is_fixed(once), "", result);

function array[int, int] of int: stretch_internal_by_symbol(
  array[int, int] of int: automaton, array[int] of set of int: classes,
  array[int] of set of int: symbols
) =
  let {
    array[int] of int: columns = [
      if symbol = {} then 0 else arg_max([symbol subset class | class in classes]) endif
      | symbol in symbols
    ];
  } in array2d(index_set_1of2(automaton), index_set(symbols), [
    if s = 0 then 0 else automaton[q, s] endif | q in index_set_1of2(automaton), s in columns
  ]);

function set of int: stretch_internal_accepting(
  array[int] of int: rules, set of int: held, var bool: once
) :: cache_result =
  let {
    array[int, int] of int: automaton =
      stretch_internal_automaton(
        rules, stretch_internal_used(rules, held, stretch_internal_once), stretch_internal_once
      );
    set of int: result = stretch_internal_accepting(automaton);
  } in assert(is_fixed(once), "", result);

function set of int: stretch_internal_accepting(array[int, int] of int: automaton) =
  let {
    int: END = max(index_set_2of2(automaton)) div 2;
  } in {q | q in index_set_1of2(automaton) where automaton[q, END] = 1};

function array[int, int] of int: stretch_internal_verdict_table(
  array[int] of int: rules, set of int: held, var bool: once
) :: cache_result =
  let {
    array[int, int] of int: d = stretch_internal_table(rules, held, stretch_internal_once);
    set of int: F = stretch_internal_accepting(rules, held, stretch_internal_once);
    array[int, int] of int: result = stretch_internal_with_verdict(d, F);
  } in assert(is_fixed(once), "", result);

% `regular`, but for one variable, on which Chuffed crashes. y is not empty.
predicate stretch_internal_accepts(
  array[int] of var int: y, array[int, int] of int: d, int: start, set of int: F
) =
  if length(y) = 1 then
    y[1] in {s | s in index_set_2of2(d) where d[start, s] in F}
  elseif mzn_compiler_version() >= 27000 then
    % `regular` would check the whole table again for each row. Debian 12's Gecode, with
    % MiniZinc 2.6, has its propagator behind `regular` alone.
    fzn_regular(y, max(index_set_1of2(d)), max(index_set_2of2(d)), d, start, F)
  else
    regular(y, max(index_set_1of2(d)), max(index_set_2of2(d)), d, start, F)
  endif;

% MiniZinc cannot be trusted to reify `regular`. This automaton reads the whole sequence, noting
% failure in state Q + 1, and then one more symbol: S + 1 for false or S + 2 for true.
function array[int, int] of int: stretch_internal_with_verdict(
  array[int, int] of int: d, set of int: F
) =
  let {
    int: Q = max(index_set_1of2(d));
    int: S = max(index_set_2of2(d));
  } in array2d(1..Q + 2, 1..S + 2, [
    if q = Q + 2 then 0
    elseif s > S then if (s = S + 2) = (q in F) then Q + 2 else 0 endif
    elseif q = Q + 1 then q
    elseif d[q, s] = 0 then Q + 1
    else d[q, s] endif
    | q in 1..Q + 2, s in 1..S + 2
  ]);

% `holds` tells whether y is accepted. The table comes from the function above.
predicate stretch_internal_decides(
  array[int] of var int: y, array[int, int] of int: with_verdict, int: start, var bool: holds
) =
  stretch_internal_accepts(
    y ++ [max(index_set_2of2(with_verdict)) - 1 + holds],
    with_verdict,
    start,
    {max(index_set_1of2(with_verdict))}
  );

% Between two variables, MiniZinc 2.6 may abort on `<->`, and may merge two clauses wrongly.
% Huub reads neither `bool_le` nor `bool_eq`.
predicate stretch_internal_same(var bool: a, var bool: b) =
  if is_fixed(a) \/ is_fixed(b) then clause([a], [b]) /\ clause([b], [a])
  else let { var bool: opposite } in bool_not(a, opposite) /\ bool_not(b, opposite) endif;
