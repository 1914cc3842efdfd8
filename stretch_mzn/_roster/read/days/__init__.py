"""Reads the headings of days, and puts the days in order."""
