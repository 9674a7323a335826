"""The marked copy: the user's own file, with the findings added to it and nothing else changed."""
