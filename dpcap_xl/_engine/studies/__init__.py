"""Studies beyond the guideline. They leave minimum thrust aside, except through the wind limits."""
