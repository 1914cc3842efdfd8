include "../cp-sat/fzn_table_bool.mzn";
