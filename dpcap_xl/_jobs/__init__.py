"""The public functions: each takes files through the private layers and gives an Outcome."""
