"""The desktop window. It sits beside the spreadsheet program, and recalculates at every save."""
