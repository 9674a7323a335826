"""From a frozen project, through the guideline's formulas and the solver, to results."""
