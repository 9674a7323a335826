"""Candidate designs: variants of a vessel, their ranking, and the sizing of thrusters."""
