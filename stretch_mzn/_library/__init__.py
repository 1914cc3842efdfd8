"""What renders the MiniZinc library: the family, the layout of rule sets and the parts of kinds."""
