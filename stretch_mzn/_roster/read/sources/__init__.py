"""Opens a file of any kind as grids of text."""
