"""Reads a roster from a spreadsheet or a text file."""
