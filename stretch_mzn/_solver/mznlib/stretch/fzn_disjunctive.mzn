include "../cp-sat/fzn_disjunctive.mzn";
