"""Rules as data: what they are, how they are read, and what breaks them."""
