"""Judges a roster that has been read, and reports on it."""
