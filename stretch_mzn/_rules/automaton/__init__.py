"""The automaton of a set of rules, and what can be read off it."""
