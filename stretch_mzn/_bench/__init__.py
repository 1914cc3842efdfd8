"""Measures the library beside hand-written baselines."""
