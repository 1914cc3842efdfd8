% Replaces the builtin that Chuffed 0.14 gets wrong: it takes 0 for a member of {-1, 1}.

predicate set_in_reif(var int: x, set of int: S, var bool: r) =
  let {
    array[int] of int: ends = if S = {} then [] else set_to_ranges(S) endif;
    array[1..length(ends) div 2] of var bool: in_range = [
      if ends[k] = ends[k + 1] then x = ends[k]
      else
        if ends[k] > lb(x) then x >= ends[k] endif
        /\ if ends[k + 1] < ub(x) then x <= ends[k + 1] endif
      endif
      | k in index_set(ends) where k mod 2 = 1
    ];
  } in r <-> exists(in_range);
