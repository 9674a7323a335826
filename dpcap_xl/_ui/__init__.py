"""The command line and the window. Both are thin layers over the jobs."""
