"""Prometheus metrics. Every label takes its values from a fixed set."""

import os

from prometheus_client import REGISTRY, CollectorRegistry, Counter, Histogram, generate_latest, multiprocess

from assistant.reply import Reply

SHARED_FOLDER_VARIABLE = "PROMETHEUS_MULTIPROC_DIR"

REQUESTS = Counter("acopla_requests", "HTTP requests.", ["route", "status"])
DURATION = Histogram(
    "acopla_request_seconds",
    "Time to the end of the response.",
    ["route"],
    buckets=(0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60),
)
TURNS = Counter("acopla_turns", "Replies given.", ["status", "model", "fell_back"])
TOKENS = Counter("acopla_llm_tokens", "Tokens that replies took.", ["direction"])
INTERVENTIONS = Counter("acopla_guard_interventions", "Drafts and tool calls that the guard stopped.")
VOTES = Counter("acopla_votes", "Votes on replies.", ["vote"])


def count_turn(reply: Reply) -> None:
    TURNS.labels(reply.status, reply.model, str(reply.fell_back).lower()).inc()
    TOKENS.labels("input").inc(reply.usage.input_tokens)
    TOKENS.labels("output").inc(reply.usage.output_tokens)
    INTERVENTIONS.inc(reply.usage.guard_interventions)


def exposition() -> bytes:
    """This process's metrics, or with several workers the sum of them all."""
    if SHARED_FOLDER_VARIABLE not in os.environ:
        return generate_latest(REGISTRY)
    registry = CollectorRegistry()
    multiprocess.MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    return generate_latest(registry)
