"""The Microsoft Teams bot. Only `channel` and `connector` import the SDK."""
