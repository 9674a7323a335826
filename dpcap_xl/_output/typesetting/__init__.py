"""What the renderers share: the room that text takes, tables fitted to a page, and formulas."""
