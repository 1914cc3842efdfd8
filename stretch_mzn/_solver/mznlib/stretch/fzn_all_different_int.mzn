include "../cp-sat/fzn_all_different_int.mzn";
