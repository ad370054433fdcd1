"""The engineering: pure functions with pydantic models in and out."""
