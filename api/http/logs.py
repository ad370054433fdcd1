"""Logs as JSON lines, with the request's id and without secrets or anyone's text."""

import json
import logging
import traceback
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any

request_id: ContextVar[str] = ContextVar("request_id", default="")
logger = logging.getLogger(__name__)


class JsonFormatter(logging.Formatter):
    """Adds the dictionary given as `extra={"fields": ...}` to the line."""

    def format(self, record: logging.LogRecord) -> str:
        return json.dumps(self.fields(record), default=str)

    def fields(self, record: logging.LogRecord) -> dict[str, Any]:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "event": record.getMessage(),
            "request_id": request_id.get() or None,
            **getattr(record, "fields", {}),
        }
        if record.exc_info and (error := record.exc_info[1]):
            # An exception's own text may quote a message or a key, so only its kind and place are kept.
            frames = traceback.extract_tb(error.__traceback__)
            line["error"] = type(error).__name__
            line["stack"] = [f"{frame.filename}:{frame.lineno} {frame.name}" for frame in frames]
        return line


class TerminalFormatter(JsonFormatter):
    """The same facts, for a person who is watching."""

    def format(self, record: logging.LogRecord) -> str:
        line = self.fields(record)
        del line["time"], line["logger"]
        words = [self.formatTime(record, "%H:%M:%S"), f"{line.pop('level'):7}", line.pop("event")]
        stack = line.pop("stack", [])
        words += [f"{name}={value}" for name, value in line.items() if value is not None]
        return "\n    ".join([" ".join(words), *stack])


class ProgressLog:
    """A `report_progress` callback that logs each quarter of a slow job."""

    def __init__(self) -> None:
        self._last = ("", 0)

    def __call__(self, description: str, done: int, total: int) -> None:
        reached = (description, 25 * (4 * done // max(total, 1)))
        if reached != self._last:
            logger.info("%s: %d%%", *reached)
        self._last = reached


def log_config(level: str, *, terminal: bool) -> dict[str, Any]:
    """For `logging.config.dictConfig`. Libraries stay at "warning": below that they log request bodies."""
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"lines": {"()": TerminalFormatter if terminal else JsonFormatter}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "lines"}},
        "root": {"handlers": ["stderr"], "level": "WARNING"},
        "loggers": {name: {"level": level.upper()} for name in ("api", "assistant", "corpus", "uvicorn")},
    }
