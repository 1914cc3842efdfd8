include "../cp-sat/fzn_regular.mzn";
