"""Rosters: reading them, checking them, finding rotating ones and showing them."""
