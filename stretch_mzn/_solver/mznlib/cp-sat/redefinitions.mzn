% CP-SAT has no set variables.
include "nosets.mzn";

% No half-reified constraint is declared. Its Boolean is often free, and CP-SAT would then list each
% solution once for each value of all such Booleans.
