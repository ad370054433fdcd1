"""The agent, its guard, the offline model, the wording and the conversations."""
