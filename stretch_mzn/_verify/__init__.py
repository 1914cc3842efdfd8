"""Checks that the solvers, given the library, find exactly the solutions of the definition."""

#: Roughly the most solutions of a generated instance, unless the user says otherwise.
SIZE = 16
