"""Calling the calculating tools with quantities written as text, and reading their answers."""

import re

from assistant.wording.cards import completed, problem_card
from assistant.wording.formulas import apply_formula_card
from assistant.wording.keyway import size_keyway_card
from assistant.wording.markdown import card_text, footer, sources_line
from assistant.wording.misalignment import check_misalignment_card
from assistant.wording.motor import look_up_motor_card
from assistant.wording.speaker import Speaker
from assistant.wording.torque import convert_torque_card
from tools.errors import ToolError
from tools.formulas.apply import ApplyFormula, apply_formula
from tools.keyway.sizing import SizeKeyway, size_keyway
from tools.misalignment.check import CheckMisalignment, check_misalignment
from tools.motor import LookUpMotor, look_up_motor
from tools.torque import ConvertTorque, convert_torque


def _value(name, given):
    """ "mx 45" for a coupling, "10 cv" for a quantity; anything else as it is."""
    if isinstance(given, list):
        return [_value(name, item) for item in given]
    if isinstance(given, str) and name == "coupling":
        return dict(zip(("family", "size", "form"), given.split(maxsplit=2), strict=False))
    if isinstance(given, str) and "frame" not in name and (match := re.fullmatch(r"(-?[\d.]+) (\S+)", given)):
        return {"value": float(match[1]), "unit": match[2]}
    return given


class Asked:
    def __init__(self, function, arguments, card):
        self.function, self.arguments, self.word = function, arguments, card

    def __call__(self, **values):
        return self.function(self.arguments(**{name: _value(name, value) for name, value in values.items()}))

    def problem(self, **values):
        try:
            self(**values)
        except ToolError as error:
            return error.notice
        raise AssertionError("the tool gave a result")

    def card(self, language, **values):
        say = Speaker(language)
        try:
            result = self(**values)
        except ToolError as error:
            return problem_card(error, say)
        return completed(self.word(result, say), result, say)

    def text(self, language, **values):
        say, card = Speaker(language), self.card(language, **values)
        sources = [sources_line(card.citations, say)] if card.citations else []
        return "\n\n".join([card_text(card), *footer(card.assumptions, card.warnings, say), *sources])


motor = Asked(look_up_motor, LookUpMotor, look_up_motor_card)
torque = Asked(convert_torque, ConvertTorque, convert_torque_card)
keyway = Asked(size_keyway, SizeKeyway, size_keyway_card)
misalignment = Asked(check_misalignment, CheckMisalignment, check_misalignment_card)
formula = Asked(apply_formula, ApplyFormula, apply_formula_card)


def codes(notices):
    return [notice.code for notice in notices]
