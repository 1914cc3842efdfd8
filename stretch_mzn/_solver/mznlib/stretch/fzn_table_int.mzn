include "../cp-sat/fzn_table_int.mzn";
