"""Run the HTTP service, with the chat page at /."""

import logging.config
import os
import socket
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from tempfile import TemporaryDirectory

from assistant.settings import ConfigurationError

logger = logging.getLogger(__name__)


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    parser.add_argument("--port", type=_whole_number(0, 65535), default=8000, help="default: %(default)s")
    parser.add_argument("--workers", type=_whole_number(1, 64), default=1, metavar="N", help="processes")


def run(arguments: Namespace) -> None:
    from api.http.logs import log_config
    from api.http.settings import HttpSettings

    settings = HttpSettings()
    settings.check_binding(arguments.host)
    _check_address(arguments.host, arguments.port)
    logs = log_config(settings.log_level, terminal=sys.stderr.isatty())

    import uvicorn

    from api.http.app import app_from_environment
    from api.metrics import SHARED_FOLDER_VARIABLE
    from api.settings import misspellings

    options = {
        "host": arguments.host,
        "port": arguments.port,
        "workers": arguments.workers,
        "log_config": logs,
        "access_log": False,
        "proxy_headers": False,  # uvicorn would trust all of loopback; the app has its own list
        "server_header": False,
        "timeout_graceful_shutdown": 30,
    }
    # Built here even when workers build their own, so that a bad setting is reported once, in one line.
    app = app_from_environment()
    logging.config.dictConfig(logs)
    for name, meant in misspellings():
        logger.warning("%s is not a setting: did you mean %s?", name, meant)
    logger.info("starting; requests are answered once the search index is ready")
    if arguments.workers == 1:
        uvicorn.run(app, **options)
        return

    app.state.service.assistant.close()
    if not settings.redis_url:
        logger.warning("without ACOPLA_REDIS_URL, each worker counts rate limits and LLM turns for itself")
    with TemporaryDirectory(prefix="acopla-metrics-") as folder:
        os.environ[SHARED_FOLDER_VARIABLE] = folder
        # Loading the embedding can hold a worker past uvicorn's usual patience.
        uvicorn.run(
            "api.http.app:app_from_environment", factory=True, timeout_worker_healthcheck=60, **options
        )


def _check_address(host: str, port: int) -> None:
    """Uvicorn would find out only after the warm-up."""
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except OSError as error:
        raise ConfigurationError(f"Cannot listen on {host} port {port}: {error.strerror}") from error


def _whole_number(lowest: int, highest: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isdecimal() and lowest <= int(text) <= highest):
            raise ArgumentTypeError(f"must be a whole number from {lowest} to {highest}")
        return int(text)

    return parse
