"""From a file to cells, and from cells to typed tables."""
