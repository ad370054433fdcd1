"""Checking an LLM against the user and the tools: its `arguments` going in, its `answer` coming out."""
