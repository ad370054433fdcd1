"""Why the assistant could not take a request. Each message is one line, fit to show to the caller."""


class AssistantError(Exception):
    pass


class InvalidMessage(AssistantError):
    """The message is empty or too long."""


class NotFound(AssistantError):
    """It does not exist or is someone else's, and the caller is not told which."""

    def __init__(self, what: str) -> None:
        super().__init__(f"There is no such {what}.")


class StoreUnavailable(AssistantError):
    def __init__(self) -> None:
        super().__init__("The database is not answering. Try again shortly.")
