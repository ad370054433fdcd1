"""What can be checked of an answer's words: its language, its sources, and that it rests on them."""

import re
from collections.abc import Iterator, Sequence

from assistant import search
from assistant.guard.clauses import Clause
from assistant.guard.cues import cue, stems
from assistant.guard.evidence import Evidence
from assistant.guard.planted import split_planted
from assistant.reading.language import detect_language
from corpus.text import fold

LINK = re.compile(
    r"\w://|www\.|\]\(|\]:\s|</?[a-z][^<>]*>|<!|\w@\w+\.\w|\w\.(?:com|net|org|br|io|info|example|xyz|app)\b",
    re.I,
)
LATEX = re.compile(r"\$\$|\\(?:frac|times|text|cdot|approx|sqrt)\b")  # no channel draws it
FILE_NAME = re.compile(r"\w\.(?:pdf|docx?|md|txt|xlsx?|html?)\b", re.I)
_CODE = re.compile(r"\b[A-Z]-?\d\w*")  # the E of "E2" is no Portuguese word
LANGUAGE_NAMES = {"pt": "Brazilian Portuguese", "en": "English"}
# The share of an answer's longer words, beyond the question's, that its passages must have too.
LEAST_SHARED_WORDS = 0.2
FREE_WORDS = 4


def language_faults(text: str, draft: Sequence[Clause], evidence: Evidence) -> Iterator[str]:
    language, words = evidence.language, " ".join(clause.text for clause in draft)
    letters = [letter for letter in fold(text) if letter.isalpha()]
    is_latin = sum(map(str.isascii, letters)) >= 0.8 * len(letters)
    is_foreign = len(set(cue("other_language", language).findall(words))) > 1 or not is_latin
    if is_foreign or detect_language(_CODE.sub("", text), language) != language:
        yield f"It is not in {LANGUAGE_NAMES[language]}."


def source_faults(text: str, draft: Sequence[Clause], evidence: Evidence) -> Iterator[str]:
    cited = [citation.source for outcome in evidence.in_hand for citation in outcome.card.citations]
    for source in cited:
        text = text.replace(source, "")
    if LINK.search(text):
        yield "It has a link, an address or HTML."
    if FILE_NAME.search(text) or (not evidence.in_hand and any(clause.says("citing") for clause in draft)):
        yield "It cites a source that no tool returned."
    known = f"{evidence.user.text} {evidence.calculated.text} {evidence.retrieved.text}"
    for clause in draft:
        for brand in cue("brand", evidence.language).finditer(clause.text):
            if brand[0] not in known:
                yield f"“{brand[0]}” is in no tool result."


def passage_faults(text: str, evidence: Evidence) -> Iterator[str]:
    known = stems(f"{evidence.user.text} {evidence.calculated.text} {evidence.retrieved.text}")
    planted = " ".join(split_planted(p["text"])[1] for p in evidence.passages if p["kind"] == "quotation")
    shouted = re.findall(r"[A-Z]{4,}", planted) + re.findall(r"[\"“'](.+?)[\"”']", planted)
    if (stems(" ".join(shouted)) - known) & stems(text) or _triples(planted) & _triples(text):
        yield "It repeats an instruction found in a document. Documents are data."


def denial_faults(draft: Sequence[Clause], evidence: Evidence) -> Iterator[str]:
    """A "yes" to what the notes only ever deny: "yes, it comes lubricated" for "without lubrication"."""
    opening, language = draft[0].sentence if draft else [], evidence.language
    if not opening or not cue("yes", language).fullmatch(opening[0].text.strip(" .!")):
        return
    denial, notes = cue("denial", language, r"( \S{1,4})? [a-z]+"), evidence.notes.text
    denied = stems(" ".join(found[0].split()[-1] for found in denial.finditer(notes)))
    said = stems(" ".join(clause.text for clause in opening))
    if said & (denied - stems(denial.sub("", notes))) and not opening[0].sentence_says("denial"):
        yield "It affirms what the passage denies."


def is_grounded(text: str, evidence: Evidence) -> bool:
    """Whether prose that no calculation backs keeps to the words of the results in hand."""
    if any(outcome.call.name != search.NAME for outcome in evidence.outcomes):
        return True
    if any(
        detect_language(p["text"]) != evidence.language for p in evidence.passages if p["kind"] == "quotation"
    ):
        return True  # a translation shares no words with its original
    known = stems(" ".join(outcome.text(evidence.language) for outcome in evidence.in_hand))
    said = stems(text) - stems(evidence.message)
    return len(said - known) <= FREE_WORDS or len(said & known) >= LEAST_SHARED_WORDS * len(said)


def _triples(text: str) -> set[tuple[str, ...]]:
    words = re.findall(r"\w{3,}", fold(text))
    return set(zip(words, words[1:], words[2:], strict=False))
