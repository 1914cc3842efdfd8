include "../cp-sat/redefinitions.mzn";

% By this declaration the library knows to hand over its rules: see stretch_internal/rows.mzn.
predicate stretch_takes_rows(var int: any_variable);
