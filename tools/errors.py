"""Why a tool gave no result. Each error carries a notice that is worded for the user."""

from tools.results import notice
from tools.units import Quantity

SMALLEST_VALUE = 1e-9


class ToolError(Exception):
    def __init__(self, code: str, /, **values: object) -> None:
        super().__init__(f"{code}: {values}")
        self.notice = notice(code, **values)


class MissingInput(ToolError):
    """Needed arguments were left out. All of them are named at once."""

    def __init__(self, *fields: str) -> None:
        super().__init__("missing", fields=list(fields))


class InvalidInput(ToolError):
    """An argument is impossible or names nothing that exists. The user can put it right."""


class NotCovered(ToolError):
    """The documents do not say."""


def require_positive(**arguments: Quantity | float | None) -> None:
    """Refuse the first given argument that is zero or negative, by name and value."""
    for field, given in arguments.items():
        value = given.value if isinstance(given, Quantity) else given
        if value is not None and value < SMALLEST_VALUE:
            raise InvalidInput("not_positive", field=field, value=given)
