"""The formulas that the documents give, other than those that select a size."""
