"""What a report is asked for: a tool, its arguments and a language."""

from dataclasses import dataclass, replace

from assistant.errors import AssistantError
from assistant.reply import Reply
from corpus.text import Language
from tools.selection.arguments import CheckCoupling, SelectCoupling

Drive = SelectCoupling | CheckCoupling

ARGUMENTS: dict[str, type[Drive]] = {"select_coupling": SelectCoupling, "check_coupling": CheckCoupling}


class NoReport(AssistantError):
    """The reply holds nothing that a report could be made of."""


@dataclass(frozen=True)
class Request:
    arguments: Drive
    language: Language
    reference: str = ""  # the id of the reply that it stands behind

    @classmethod
    def from_reply(cls, reply: Reply, call: int | None = None) -> "Request":
        """The selection or check at `reply.tool_calls[call]`, or else the reply's last."""
        for place, made in reversed(list(enumerate(reply.tool_calls))):
            if call in (None, place) and made.name in ARGUMENTS and "problem" not in made.result:
                given = {name: value for name, value in made.arguments.items() if value is not None}
                return cls(ARGUMENTS[made.name].model_validate(given), reply.language, reply.id)
        subject = "This reply" if call is None else f"Call {call} of this reply"
        raise NoReport(f"{subject} holds no selection or check of a coupling, so it has no report.")

    def narrowed(self, family: str | None, language: Language | None) -> "Request":
        """The same drive for one family alone, or in another language."""
        arguments = self.arguments
        if family:
            if isinstance(arguments, CheckCoupling):
                raise NoReport("A check is about one coupling, so no family can be chosen for it.")
            arguments = arguments.model_copy(update={"families": [family]})
        return replace(self, arguments=arguments, language=language or self.language)
