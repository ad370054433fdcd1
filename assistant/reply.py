"""What the assistant gives back, and what a conversation is made of."""

from typing import Any, Literal

from pydantic import BaseModel, Field, computed_field

from corpus.text import Language

MAX_MESSAGE_LENGTH = 4000
OFFLINE_MODEL = "offline"
NEW_CONVERSATION = ("nova conversa", "new conversation", "/nova", "/new")

Status = Literal["answered", "needs_input", "not_covered"]


def starts_afresh(message: str) -> bool:
    return message.strip().lower().rstrip(".!") in NEW_CONVERSATION


class Citation(BaseModel, frozen=True):
    source: str = Field(description="A document's id, a standard's name or an ingested file's name.")
    title: str
    section: str
    excerpt: str = Field(description="Opens by saying whether it is our summary or a quotation.")
    kind: Literal["summary", "quotation"] = "summary"


class Fact(BaseModel):
    label: str
    value: str


class Bar(BaseModel):
    """A check, for drawing."""

    label: str
    text: str
    used: float | None
    passed: bool


class Card(BaseModel):
    """One tool result in the user's language. Every string is plain text, never markup."""

    tool: str = ""
    status: Status = "answered"
    headline: str
    lines: list[str] = Field(default_factory=list)
    facts: list[Fact] = Field(default_factory=list)
    bars: list[Bar] = Field(default_factory=list)
    assumptions: list[str] = Field(default_factory=list)
    warnings: list[str] = Field(default_factory=list)
    citations: list[Citation] = Field(default_factory=list)


class ToolCall(BaseModel):
    name: str
    arguments: dict[str, Any]
    result: dict[str, Any] = Field(description="The tool's result; it has `problem` where there was none.")


class Usage(BaseModel):
    """What a turn cost in LLM calls. All zero when the offline model answered alone."""

    model_calls: int = 0
    input_tokens: int = 0
    output_tokens: int = 0
    guard_interventions: int = 0


class Reply(BaseModel):
    id: str = ""
    conversation_id: str = ""
    answer: str = Field(description="Markdown, in the user's language.")
    language: Language
    status: Status
    tool_calls: list[ToolCall] = Field(default_factory=list)
    citations: list[Citation] = Field(default_factory=list)
    warnings: list[str] = Field(default_factory=list)
    cards: list[Card] = Field(default_factory=list, description="One for each tool call, in order.")
    model: str = Field(default=OFFLINE_MODEL, description="The model that wrote the answer.")
    fell_back: bool = Field(default=False, description="Whether an LLM was set but did not write it.")
    usage: Usage = Field(default_factory=Usage)

    @computed_field(description="The answer without its closing line of sources.")  # type: ignore[prop-decorator]
    @property
    def body(self) -> str:
        return self.answer.rpartition("\n\n")[0] if self.citations else self.answer


class Turn(BaseModel):
    message: str
    reply: Reply


class Progress(BaseModel):
    """Sent while a reply is under way: a tool has started, or (with `card`) has finished."""

    tool: str
    text: str
    call: ToolCall | None = None
    card: Card | None = None
