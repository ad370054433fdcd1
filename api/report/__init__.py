"""The calculation report (memorial de cálculo): a selection or a check on one A4 page."""
