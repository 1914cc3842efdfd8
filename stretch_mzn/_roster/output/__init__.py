"""Shows a roster in a terminal, a page or a file."""
