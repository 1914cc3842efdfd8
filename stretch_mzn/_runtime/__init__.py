"""Finds a MiniZinc, native or embedded, and runs models on it."""
