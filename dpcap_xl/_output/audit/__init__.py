"""The audit sheet: the guideline's formulas once more, live in the spreadsheet."""
