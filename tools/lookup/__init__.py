"""Reading the tables: a value, a data sheet, a comparison or a reverse search."""
