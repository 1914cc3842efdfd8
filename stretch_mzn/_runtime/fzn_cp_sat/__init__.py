"""A FlatZinc solver over PyPI's CP-SAT. It is a program of its own, and imports nothing above."""
