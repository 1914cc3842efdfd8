"""Rules as files hold them, and as the library does."""
