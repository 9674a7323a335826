"""The declaration of the workbook, its readers, and the schemas and rules that check it."""
