"""Measures search's answers: `python -m evals.retrieval`."""
