"""A report as a Word document. This is the only part that imports python-docx."""
