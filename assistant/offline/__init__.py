"""The offline model: a rule-based stand-in for an LLM that makes real tool calls.

`reader` reads a text against the vocabulary files, `planner` picks a skill, which fills its tool's
arguments with the conversation as `context`, and `model` puts that into the agent's loop.
"""
