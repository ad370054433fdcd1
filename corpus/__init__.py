"""What the documents say: tables, errata, notes and the index over the notes."""
