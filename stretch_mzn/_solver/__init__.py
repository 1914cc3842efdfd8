"""The FlatZinc solvers `cp-sat` and `stretch`. They are a program that imports nothing above."""
