"""Measured misalignment against what each catalog allows."""
