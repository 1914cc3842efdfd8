"""Checks that the solvers, given the library, find exactly the solutions of the definition."""
