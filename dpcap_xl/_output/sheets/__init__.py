"""Workbooks as plain data, and the means to lay them out and save them."""
