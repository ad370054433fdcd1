"""Turns the operator's files into passages. It knows nothing of the index."""
