"""The guideline's formulas and tables. "A1 5.3.2" is a clause of its appendix 1.

Where the print is not followed, docs/method.md gives the evidence.
"""

EDITION = "2025-02-01"
GRAVITY_MS2 = 9.81  # A1 4.1.2
HORSEPOWER_KW = 0.7457  # appendix 3 gives 279 kW as 374 hp
KNOT_MS = 1852 / 3600
