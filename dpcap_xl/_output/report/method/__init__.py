"""Chapter 6: the formulas that the calculation used, and the data that enter them (1.3.7)."""
