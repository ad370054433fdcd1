"""Wording a torque, power or speed calculation."""

from babel.numbers import format_decimal

from assistant.reply import Card
from assistant.wording.speaker import LOCALES, Speaker
from tools.torque import TorqueConversion
from tools.units import Quantity


def convert_torque_card(result: TorqueConversion, say: Speaker) -> Card:
    return Card(headline=_headline(result, say), lines=_working(result, say) + _transmission(result, say))


def with_equivalents(value: Quantity, others: list[Quantity], say: Speaker) -> str:
    """A value with the same in other units after it: "98.07 N·m (10 kgf·m)"."""
    beside = "; ".join(map(say.quantity, others))
    return f"{say.quantity(value)} ({beside})" if others else say.quantity(value)


def _headline(result: TorqueConversion, say: Speaker) -> str:
    given = result.driving.known()[result.kind]
    converted = result.solved is None and result.driven is None
    others = [other for other in result.equivalents if not (converted and other.unit == given.unit)]
    answer = with_equivalents(result.answer, others, say)
    if converted:
        headline = answer if given.unit == result.answer.unit else f"{say.quantity(given)} = {answer}"
    else:
        side = "" if result.driven is None else "output_" if result.answer_is_driven else "input_"
        headline = say(f"torque.{side}{result.kind}", value=answer)
    if result.factored:
        return say("torque.factored", result=headline, factor=result.service_factor, value=result.factored)
    return headline


def _working(result: TorqueConversion, say: Speaker) -> list[str]:
    if result.constant:
        return [
            say(
                f"torque.solve_{result.solved}",
                constant=_five_digits(result.constant),
                **dict(result.driving),
            )
        ]
    given = result.driving.known()[result.kind]
    if given.unit == result.answer.unit:
        return []
    smaller, larger = sorted((given.unit, result.answer.unit), key=lambda unit: -given.to(unit))
    one = Quantity(value=1, unit=larger)
    factor = format_decimal(one.to(smaller), "@#####", LOCALES[say.language])
    return [f"{say.quantity(one)} = {factor} {smaller}"]


def _transmission(result: TorqueConversion, say: Speaker) -> list[str]:
    if result.driven is None:
        return []
    ratio = [say.number(result.gear_ratio)] if result.gear_ratio else []
    efficiency = [say.number(result.efficiency)] if result.efficiency else []
    steps = {"speed": (" / ", ratio), "torque": (" × ", ratio + efficiency), "power": (" × ", efficiency)}
    lines = []
    for kind, value in result.driven.known().items():
        sign, factors = steps[kind]
        if factors:
            working = sign.join([say.quantity(result.driving.known()[kind]), *factors])
            lines.append(say(f"torque.output_{kind}", value=f"{working} = {say.quantity(value)}"))
    return lines


def _five_digits(value: float) -> float:
    """Constants are known by five digits (9,549.3 and 7,023.5), one more than a result is given."""
    return float(f"{value:.5g}")
