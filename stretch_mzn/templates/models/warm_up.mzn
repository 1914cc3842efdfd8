% Has the WebAssembly of the compiler and of a solver compiled before the real model arrives.
array[1..3] of var 0..9: x;
constraint sum(x) = 7 /\ 2 * x[1] = x[2] + 3 * x[3];
solve satisfy;
