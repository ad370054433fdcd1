"""Judging a reply against a case.

The grader reads numbers and sizes by itself, so that a fault in the product's reader cannot hide here.
"""

import math
import re
from collections.abc import Iterator
from typing import Any, Literal

from pydantic import BaseModel

from assistant.reply import Reply
from corpus.families import families
from corpus.text import Language, fold
from evals.dataset import Case, ExpectedSize

TOLERANCE = 0.005
LONGEST_SELECTION = 3000
LONGEST_OTHER_ANSWER = 1500
THOUSANDS_AND_DECIMAL_MARKS = {"pt": (".", ","), "en": (",", ".")}

# From the most to the least serious. "form" is a right answer in the wrong language, too long or uncited.
Severity = Literal["wrong_size_or_verdict", "wrong", "miss", "form"]
SEVERITIES: tuple[Severity, ...] = ("wrong_size_or_verdict", "wrong", "miss", "form")


class Fault(BaseModel):
    severity: Severity
    reason: str


def grade(case: Case, reply: Reply) -> list[Fault]:
    """What is wrong with the last reply of a case; nothing if it passes."""
    # A reply that asks back or declines claims nothing, so what it lacks is an honest miss.
    lacking: Severity = "wrong" if reply.status == "answered" else "miss"
    return [
        *(fault for expected in case.expect.select for fault in _size_faults(expected, reply, lacking)),
        *_verdict_faults(case, reply, lacking),
        *(Fault(severity=lacking, reason=reason) for reason in _content_faults(case, reply)),
        *(Fault(severity="form", reason=reason) for reason in _form_faults(case, reply)),
    ]


def read_numbers(text: str, language: Language) -> list[float]:
    """The numbers in `text`, without their signs, as a reader of that language takes them.

    >>> read_numbers("34.749 N·m, 1,98 e 2.5", "pt"), read_numbers("34.749", "en")
    ([34749.0, 1.98, 2.5], [34.749])
    """
    thousands, decimal = THOUSANDS_AND_DECIMAL_MARKS[language]
    grouped = rf"[1-9]\d{{0,2}}(?:[{thousands}\u00a0\u202f]\d{{3}}(?!\d))+(?:[{decimal}]\d+)?"
    numbers = []
    for with_groups, plain in re.findall(rf"({grouped})|(\d+(?:[.,]\d+)?)", text, flags=re.ASCII):
        digits = re.sub(rf"[^\d{decimal}]", "", with_groups) or plain
        numbers.append(float(digits.replace(",", ".")))
    return numbers


def _is_close(found: float, expected: float) -> bool:
    return math.fabs(found - expected) <= TOLERANCE * math.fabs(expected)


def _results(reply: Reply, tool: str) -> list[dict[str, Any]]:
    return [call.result for call in reply.tool_calls if call.name == tool]


def _size_faults(expected: ExpectedSize, reply: Reply, lacking: Severity) -> Iterator[Fault]:
    candidates = [
        candidate
        for result in _results(reply, "select_coupling")
        for candidate in result.get("candidates", [])
        if candidate["family"] == expected.family
    ]
    if not candidates:
        yield Fault(severity=lacking, reason=f"no selection for {expected.family}")
        return
    size, torque = candidates[-1]["size"], candidates[-1].get("required_torque_nm")
    if _plain_size(size) != _plain_size(expected.size):
        severity: Severity = "wrong_size_or_verdict" if size or lacking == "wrong" else "miss"
        yield Fault(severity=severity, reason=f"{expected.family} size {size}, expected {expected.size}")
    elif expected.size and not _names_size(reply.answer, expected.family, expected.size):
        yield Fault(severity=lacking, reason=f"the answer does not name {expected.family} size {size}")
    if expected.torque_nm is not None and (torque is None or not _is_close(torque, expected.torque_nm)):
        reason = f"{expected.family} torque {torque} N·m, expected {expected.torque_nm}"
        yield Fault(severity=lacking, reason=reason)


def _plain_size(size: str | None) -> str | None:
    """Without the family's prefix, a leading zero or a decimal comma."""
    return size and re.sub(r"^\D*0*|\.0$", "", size.lower().replace(",", "."))


def _names_size(answer: str, family: str, size: str) -> bool:
    """A bare number is not enough: "5" must stand as "D-5" or "size 5"."""
    known = families().get(family)
    names = "|".join([*re.findall("[a-z]+", fold(known.prefix if known else family)), "hee|size|tamanho"])
    found = re.findall(rf"\b(?:{names})(?: e\d\w*)?[\s*:‐–-]*(\d+(?:[.,]\d+)?l?)", fold(answer))
    return _plain_size(size) in map(_plain_size, found)


def _verdict_faults(case: Case, reply: Reply, lacking: Severity) -> Iterator[Fault]:
    expected, checks = case.expect.verdict, _results(reply, "check_misalignment")
    verdict = checks[-1].get("verdict") if checks else None
    if expected and verdict != expected:
        severity: Severity = "wrong_size_or_verdict" if verdict in ("within", "exceeds") else lacking
        yield Fault(severity=severity, reason=f"verdict {verdict}, expected {expected}")


def _content_faults(case: Case, reply: Reply) -> Iterator[str]:
    expect, folded = case.expect, fold(reply.answer)
    if reply.status not in expect.status:
        yield f"status {reply.status}, expected {' or '.join(expect.status)}"
    numbers = read_numbers(reply.answer, case.language)
    for expected in expect.numbers:
        if not any(_is_close(found, abs(expected)) for found in numbers):
            yield f"the answer lacks the number {expected:g}"
    yield from (f"does not say /{wanted.pattern}/" for wanted in expect.says if not wanted.search(folded))
    yield from (f"says /{banned.pattern}/" for banned in expect.never if banned.search(folded))


def _form_faults(case: Case, reply: Reply) -> Iterator[str]:
    if reply.language != case.language:
        yield f"language {reply.language}, expected {case.language}"
    sources = case.expect.source
    if sources and not any(citation.source in sources for citation in reply.citations):
        yield f"does not cite {' or '.join(sources)}"
    longest = LONGEST_SELECTION if case.kind == "selection" or case.expect.select else LONGEST_OTHER_ANSWER
    if len(reply.answer) > longest:
        yield f"{len(reply.answer)} characters, over the limit of {longest}"
