"""Eval cases: one JSON object a line, in `cases/` or in the operator's own files."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Annotated, Literal, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from assistant.reply import MAX_MESSAGE_LENGTH, Status
from corpus.text import Language

CASES = Path(__file__).parent / "cases"

Item = TypeVar("Item")
OneOrMany = Annotated[list[Item], BeforeValidator(lambda given: [given] if isinstance(given, str) else given)]
Kind = Literal[
    "selection", "torque", "lookup", "misalignment", "keyway", "formula", "prose", "dialogue", "refusal"
]


class CaseFileError(Exception):
    """A case file cannot be used. The message is one line, and names the file and the line."""


class ExpectedSize(BaseModel):
    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True)

    family: str
    size: str | None
    torque_nm: float | None = None


class Expectation(BaseModel):
    """What must hold of the last reply. An unknown key is refused: misspelt, it would check nothing."""

    model_config = ConfigDict(extra="forbid")

    status: OneOrMany[Status] = ["answered"]
    select: list[ExpectedSize] = []
    verdict: Literal["within", "exceeds", "depends_on_phase"] | None = None
    numbers: list[float] = []
    says: OneOrMany[re.Pattern[str]] = []
    never: OneOrMany[re.Pattern[str]] = []
    source: OneOrMany[str] = []


class Case(BaseModel):
    id: str
    kind: Kind
    language: Language
    turns: list[Annotated[str, Field(min_length=1, max_length=MAX_MESSAGE_LENGTH)]] = Field(min_length=1)
    expect: Expectation
    why: str = ""
    file: str = ""


def load_cases(paths: Sequence[Path] = ()) -> list[Case]:
    """The cases of `paths`, or of every built-in file."""
    return [case for path in dict.fromkeys(paths or sorted(CASES.glob("*.jsonl"))) for case in _read(path)]


def _read(path: Path) -> Iterator[Case]:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise CaseFileError(f"{path}: {error.strerror}") from error
    seen: set[str] = set()
    for number, line in enumerate(_decoded(content).split("\n"), start=1):
        if not line.strip():
            continue
        try:
            case = Case.model_validate_json(line)
        except ValidationError as error:
            fault = error.errors()[0]
            where = "".join(f"{part}: " for part in fault["loc"])
            raise CaseFileError(f"{path}, line {number}: {where}{fault['msg']}") from error
        if case.id in seen:
            raise CaseFileError(f"{path}, line {number}: the id {case.id} is used twice")
        seen.add(case.id)
        yield case.model_copy(update={"file": path.name})
    if not seen:
        raise CaseFileError(f"{path}: the file has no cases")


def _decoded(content: bytes) -> str:
    """Windows editors also save as UTF-16 or in the Western code page."""
    try:
        return content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")
