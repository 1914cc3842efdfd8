"""Reads a roster as people save it, and judges it."""
