"""Keys and keyways: their section, their fits and their strength."""
