include "../cp-sat/fzn_cumulative.mzn";
