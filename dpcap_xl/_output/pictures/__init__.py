"""Plots as PNG, SVG and PDF. This is the only part that imports matplotlib."""
