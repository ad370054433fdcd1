"""The Slack bot. Only `channel` imports the SDK."""
