"""A reviewer's checks of results: ours, and other programs'."""
