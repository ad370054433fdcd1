"""The doors: command line, HTTP service, widget, Slack and Teams."""
