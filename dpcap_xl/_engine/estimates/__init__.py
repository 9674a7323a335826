"""Published methods for what the guideline allows at level 2 but gives no formula for.

Each formula is a function with its source and a worked example. docs/estimates.md has them too.
"""
