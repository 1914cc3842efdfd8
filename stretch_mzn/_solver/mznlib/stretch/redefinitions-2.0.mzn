include "../cp-sat/redefinitions-2.0.mzn";
