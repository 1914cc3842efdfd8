% Replaces the builtins that Gecode gets wrong.

% Gecode 6.2 and 6.3 misjudge these on Booleans whose factors share a divisor.
predicate int_lin_ne_reif(array[int] of int: as, array[int] of var int: bs, int: c, var bool: r) =
  let { var bool: equal } in int_lin_eq_reif(as, bs, c, equal) /\ bool_not(equal, r);

predicate int_lin_ne_imp(array[int] of int: as, array[int] of var int: bs, int: c, var bool: r) =
  let { var bool: equal } in int_lin_eq_reif(as, bs, c, equal) /\ bool_clause([], [equal, r]);

% MiniZinc orders sets as sorted lists, and Gecode does not. At the least member that only one set
% has, that set comes first if the other has more to come.
function var bool: stretch_mend_precedes(var set of int: a, var set of int: b) :: promise_total =
  let {
    array[int] of int: members = [member | member in ub(a) union ub(b)];
    int: n = length(members);
    array[1..n] of var bool: in_a = [member in a | member in members];
    array[1..n] of var bool: in_b = [member in b | member in members];
    % Whether each set has a member from this place on, and whether a precedes b from there on.
    array[1..n + 1] of var bool: more_in_a;
    array[1..n + 1] of var bool: more_in_b;
    array[1..n + 1] of var bool: precedes;
    constraint not more_in_a[n + 1] /\ not more_in_b[n + 1] /\ not precedes[n + 1];
    constraint forall(k in 1..n)(
      bool_or(in_a[k], more_in_a[k + 1], more_in_a[k])
      /\ bool_or(in_b[k], more_in_b[k + 1], more_in_b[k])
      /\ array_var_bool_element(
        1 + in_a[k] + 2 * in_b[k],
        [precedes[k + 1], more_in_b[k + 1], not more_in_a[k + 1], precedes[k + 1]],
        precedes[k]
      )
    );
  } in precedes[1];

predicate set_lt(var set of int: x, var set of int: y) = stretch_mend_precedes(x, y);

predicate set_le(var set of int: x, var set of int: y) = not stretch_mend_precedes(y, x);

predicate set_lt_reif(var set of int: x, var set of int: y, var bool: r) =
  bool_eq(r, stretch_mend_precedes(x, y));

predicate set_le_reif(var set of int: x, var set of int: y, var bool: r) =
  bool_not(r, stretch_mend_precedes(y, x));
