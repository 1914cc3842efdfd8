"""Finds the people, the days and the cells in a grid."""
