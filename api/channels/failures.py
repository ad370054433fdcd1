"""How a send can fail."""

from collections.abc import Mapping

# Bad request, bot blocked or removed, conversation or link gone, message too large.
FINAL_STATUSES = (400, 403, 404, 410, 413)


class Refused(Exception):
    """The platform will never take this message."""


class SendFailed(Exception):
    """Worth another try: after `retry_after` seconds, if the platform said when."""

    def __init__(self, reason: str, retry_after: int | None = None) -> None:
        super().__init__(reason)
        self.retry_after = retry_after


def check_status(status: int, headers: Mapping[str, str]) -> None:
    if status in FINAL_STATUSES:
        raise Refused(f"status {status}")
    if status >= 300:
        raise SendFailed(f"status {status}", retry_after(headers))


def retry_after(headers: Mapping[str, str]) -> int | None:
    wait = next((value for name, value in headers.items() if name.lower() == "retry-after"), "")
    return int(wait) if wait.isdecimal() else None
