"""The one renderer: any tool's result as a card, in either language."""

from collections.abc import Callable
from typing import Any

from assistant.reply import Card
from assistant.wording.cards import completed
from assistant.wording.formulas import apply_formula_card
from assistant.wording.keyway import size_keyway_card
from assistant.wording.lookup import look_up_card
from assistant.wording.misalignment import check_misalignment_card
from assistant.wording.motor import look_up_motor_card
from assistant.wording.passages import search_documents_card
from assistant.wording.selection import select_coupling_card
from assistant.wording.selection_check import check_coupling_card
from assistant.wording.selection_factors import look_up_factor_card
from assistant.wording.selection_replace import replace_coupling_card
from assistant.wording.speaker import Speaker
from assistant.wording.torque import convert_torque_card
from corpus.text import Language
from tools.results import Result

CARDS: dict[str, Callable[[Any, Speaker], Card]] = {
    "select_coupling": select_coupling_card,
    "check_coupling": check_coupling_card,
    "replace_coupling": replace_coupling_card,
    "check_misalignment": check_misalignment_card,
    "size_keyway": size_keyway_card,
    "convert_torque": convert_torque_card,
    "look_up": look_up_card,
    "look_up_factor": look_up_factor_card,
    "look_up_motor": look_up_motor_card,
    "apply_formula": apply_formula_card,
    "search_documents": search_documents_card,
}


def render(tool_name: str, result: Result, language: Language) -> Card:
    say = Speaker(language)
    return completed(CARDS[tool_name](result, say), result, say)
