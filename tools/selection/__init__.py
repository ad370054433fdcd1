"""Sizing a coupling for a drive, each family by its own catalog."""
