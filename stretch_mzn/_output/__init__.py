"""Turns rules, automata and rosters into files for people and other tools."""
