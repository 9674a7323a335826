"""The results of release 1.0.0, which did not record where their figures are.

This package knows that release's sheets, captions and order of columns. They are frozen: when the
engine changes, mend the calls here, and leave what is expected of the file as it is.
"""
