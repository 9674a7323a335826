"""Text in both languages, and findings as data."""
