"""The conversations' tables as they are today. A change here needs a file in `migrations/versions`."""

from sqlalchemy import Column, DateTime, ForeignKey, Integer, String, Table, Text, UniqueConstraint

from assistant.store.database import metadata

conversations = Table(
    "conversations",
    metadata,
    Column("id", String, primary_key=True),
    Column("owner", String, nullable=False),
    Column("thread", String),  # a chat platform's own name for the conversation
    Column("length", Integer, nullable=False),
    Column("updated_at", DateTime(timezone=True), nullable=False, index=True),
    UniqueConstraint("owner", "thread", name="uq_conversations_thread"),
)

turns = Table(
    "turns",
    metadata,
    Column("conversation_id", ForeignKey("conversations.id", ondelete="CASCADE"), primary_key=True),
    Column("position", Integer, primary_key=True),  # from 1
    Column("id", String, nullable=False, unique=True, index=True),  # the reply's
    Column("created_at", DateTime(timezone=True), nullable=False),
    Column("status", String, nullable=False),
    Column("vote", String),
    Column("comment", Text),
    Column("message", Text, nullable=False),
    Column("reply", Text, nullable=False),  # a Reply as JSON
)
