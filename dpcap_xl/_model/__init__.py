"""The checked input as frozen objects. Fields are named by the workbook's keys."""
