"""The help widget, and the chat page that is the same widget filling the window."""
