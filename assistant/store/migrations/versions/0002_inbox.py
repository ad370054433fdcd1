"""The inbox of events from chat platforms."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "inbox",
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("key", sa.String, nullable=False, unique=True, index=True),
        sa.Column("channel", sa.String, nullable=False),
        sa.Column("queue", sa.String, index=True),
        sa.Column("received_at", sa.Double, nullable=False, index=True),
        sa.Column("due_at", sa.Double, index=True),
        sa.Column("attempt", sa.Integer, nullable=False),
        sa.Column("event", sa.Text),
        sa.Column("unsent", sa.Text),
    )
