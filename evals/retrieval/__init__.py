"""Measures search: `python -m evals.retrieval` for its answers, `evals.retrieval.speed` for its speed."""
