"""The one renderer: tool results in Portuguese or English."""
