"""Rules as a MiniZinc predicate, a picture or a cell of a notebook."""
