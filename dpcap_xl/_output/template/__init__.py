"""The workbooks that users type in: the template, and their own file with findings marked."""
