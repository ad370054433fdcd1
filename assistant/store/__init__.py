"""What is kept between turns: SQLite by default, PostgreSQL by URL."""
