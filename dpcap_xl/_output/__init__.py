"""What a report says, and the renderers that lay it out. Nothing here solves."""
