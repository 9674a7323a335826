"""Plots laid out on paper, so that the workbook, the pictures and the window draw alike."""
