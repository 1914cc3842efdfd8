"""Rotating rosters as flows through the automaton, folded over the week."""
