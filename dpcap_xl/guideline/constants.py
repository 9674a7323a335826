"""The guideline's edition, and the constants that it uses."""

EDITION = "2025-02-01"  # the day on which it came into force
AIR_DENSITY_KG_M3 = 1.226  # A1 2.1.3
SEA_WATER_KG_M3 = 1025.0  # A1 3.1.3
GRAVITY_MS2 = 9.81  # A1 4.1.2
HORSEPOWER_KW = 0.7457  # appendix 3 gives 279 kW as 374 hp
KNOT_MS = 1852 / 3600
