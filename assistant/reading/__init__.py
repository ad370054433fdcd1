"""Reading words, numbers and quantities out of text. The offline model and the guard share it."""
