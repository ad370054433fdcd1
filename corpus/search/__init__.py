"""Hybrid search over our notes and the operator's documents. `library.Library` is the way in."""
