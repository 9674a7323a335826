"""The frozen model and all that is calculated from it. It knows no files and no language."""
