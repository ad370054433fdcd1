"""Answering with a real LLM. Nothing here is imported unless `ACOPLA_MODEL` is set."""
