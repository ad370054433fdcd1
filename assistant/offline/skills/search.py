"""Prose from the documents: whatever no calculation and no table answers."""

from assistant.offline.context import SEARCH, Context
from assistant.offline.lexicon import covered
from assistant.offline.message import Message
from assistant.offline.reader import read_message
from assistant.offline.skills.skill import Call, Skill, given, is_terse, wants_prose
from assistant.reply import ToolCall

SURE_SCORE = 4.0


def is_sure(call: ToolCall) -> bool:
    return any(
        p["kind"] == "quotation" or p["score"] >= SURE_SCORE for p in call.result.get("passages", ())[:1]
    )


def _is_elliptic(message: Message) -> bool:
    """As "and on the GTD?" is: it has a subject and no question."""
    has_question = wants_prose(message) or message.properties or message.values or message.machine
    return bool(message.couplings) and is_terse(message, 0) and not has_question


def _call(message: Message, context: Context) -> Call:
    query, last = message.text, context.last()
    if last and last.name == SEARCH and _is_elliptic(message):
        query = f"{_without_couplings(last.arguments.get('query', ''))} {query}"
    families = message.families
    if not families and not message.table and not message.says("about.lecture", "turn.restarts"):
        families = context.families()
    return Call(SEARCH, given(query=query, families=families))


def _without_couplings(query: str) -> str:
    tags = read_message(query, "pt").tags
    named = covered(tags.products)
    return " ".join(
        token.text for at, token in enumerate(tags.tokens) if at not in named and token.kind == "word"
    )


SEARCH_DOCUMENTS = Skill((SEARCH,), lambda message, context: wants_prose(message), _is_elliptic, _call)
OWN_FILES = Skill(
    (),
    lambda message, context: message.says("about.own_files"),
    lambda message: False,
    lambda message, context: Call(SEARCH, {"query": message.text, "own_files_only": True}),
)
