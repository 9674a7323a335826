"""The sheets of the results, comparison and claims workbooks. They lay figures out, and compute
none."""
