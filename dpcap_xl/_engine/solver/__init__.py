"""Global thrust allocation for many points at once. It knows nothing of the guideline.

docs/solver.md explains the method, with a glossary and a worked example.
"""
