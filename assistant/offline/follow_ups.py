"""Messages that are complete only with what came before: "the next size up", "kW, not hp", "1 1/2"."""

from dataclasses import replace

from assistant.offline.context import Context
from assistant.offline.loose import Expectation
from assistant.offline.machines import refines
from assistant.offline.message import Message
from assistant.offline.reader import read_message
from assistant.offline.skills.skill import the_coupling
from assistant.reading.quantities import unit_at
from corpus.families import families
from corpus.machines import find_machine, machines
from corpus.text import Language
from tools.units import DIMENSION_OF, Quantity

SCALES = {"double": 2, "triple": 3, "half": 0.5}
ORDINALS = {
    word: place
    for place, words in enumerate(
        ("primeiro primeira first", "segundo segunda second", "terceiro terceira third")
    )
    for word in words.split()
}
SCALABLE = ("power", "speed", "torque")


def understand(text: str, language: Language, context: Context) -> Message:
    message = read_message(text, language, context.expectation())
    if settled := _with_doubt_settled(message, language, context):
        return settled
    for complete in (
        _with_next_size,
        _with_unit_corrected,
        _with_value_scaled,
        _with_known_machine,
        _with_offered_machine,
    ):
        message = complete(message, context) or message
    return message


def _with_doubt_settled(message: Message, language: Language, context: Context) -> Message | None:
    """The message that raised a doubt, with the value that this one chooses."""
    for at in range(len(context.exchanges) - 1, -1, -1):
        earlier = context.exchanges[at]
        if earlier.status != "needs_input" or earlier.calls or message.machine:
            break
        doubted = read_message(earlier.text, language, Context(context.exchanges[:at]).expectation())
        if doubted.doubts:
            answers = [exchange.text for exchange in context.exchanges[at + 1 :]]
            for answer in answers:
                doubted = (doubted.doubts and _settled(doubted, answer, language)) or doubted
            return _settled(doubted, message.text, language) if doubted.doubts else None
    return None


def _settled(doubted: Message, text: str, language: Language) -> Message | None:
    doubt, *others = doubted.doubts
    answer = read_message(text, language, Expectation(roles=(doubt.role,), size_first=False))
    typed = [reading.value for reading in answer.tags.readings if not reading.unit]
    chosen = answer.values.get(doubt.role) or [option for option in doubt.options if option.value in typed]
    if not chosen:
        return None
    sure = [
        value for value in doubted.values.get(doubt.role, ()) if value not in doubt.options
    ]  # the other shaft
    values = doubted.values | answer.values | {doubt.role: [*sure, *chosen]}
    doubts = [other for other in others if not answer.has(other.role)] + answer.doubts
    return replace(doubted, values=values, doubts=doubts)


def _with_next_size(message: Message, context: Context) -> Message | None:
    coupling = the_coupling(message, context) if message.says("step.") else None
    if coupling is None or coupling.size is None:
        return None
    sizes = [size for size in families()[coupling.family].sizes() if not size.endswith("L")]  # not the twins
    if (own := coupling.size.rstrip("L")) not in sizes:
        return None
    at = sizes.index(own) + (1 if message.choice("step") == "up" else -1)
    if not 0 <= at < len(sizes):
        return None
    cues = frozenset(cue for cue in message.cues if not cue.startswith(("pick.", "ask.select")))
    return _varied(replace(message, couplings=[coupling.model_copy(update={"size": sizes[at]})], cues=cues))


def _with_unit_corrected(message: Message, context: Context) -> Message | None:
    if message.values or not message.says("turn.corrects", "turn.not"):
        return None
    tags = message.tags
    for at in range(len(tags.tokens)):
        unit, _ = unit_at(tags.tokens, at)
        role = DIMENSION_OF.get(unit, "")
        earlier = _earlier(role, context) if role in ("power", "torque") else None
        if earlier and earlier.unit != unit and not tags.is_negated(at):
            return _varied(message, role, Quantity(value=earlier.value, unit=unit))
    return None


def _with_value_scaled(message: Message, context: Context) -> Message | None:
    scale = SCALES.get(message.choice("scale") or "")
    named = [role for span in message.tags.roles for role in span.meanings if role in SCALABLE]
    earlier = _earlier(named[0], context) if scale and named and not message.has(named[0]) else None
    if earlier is None or scale is None:
        return None
    return _varied(message, named[0], Quantity(value=earlier.value * scale, unit=earlier.unit))


def _with_known_machine(message: Message, context: Context) -> Message | None:
    """After a belt conveyor, "the conveyor" is still that one."""
    last = next((call for call in context.calls() if "machine" in call.arguments), None)
    known = last and message.machine and find_machine(last.arguments["machine"])
    if not known or not message.machine or message.says("turn.restarts") or message.has("power"):
        return None
    return replace(message, machine=known.id) if refines(known, machines()[message.machine]) else None


def _with_offered_machine(message: Message, context: Context) -> Message | None:
    """ "The second", after a catalog's nearest entries were offered."""
    place = next((ORDINALS[token.text] for token in message.tags.tokens[:3] if token.text in ORDINALS), None)
    if place is None or context.pending is None or message.machine or message.values:
        return None
    reasons = [
        candidate["reason"]
        for candidate in context.pending.result.get("candidates", ())
        if candidate["reason"]
    ]
    offered = reasons[0]["notice"]["values"].get("nearest", []) if len(reasons) == 1 else []
    return replace(message, machine=offered[place]) if place < len(offered) else None


def _earlier(role: str, context: Context) -> Quantity | None:
    return next(
        (Quantity(**call.arguments[role]) for call in context.calls() if role in call.arguments), None
    )


def _varied(message: Message, role: str | None = None, value: Quantity | None = None) -> Message:
    if role and value:
        message = replace(message, values=message.values | {role: [value]}, properties=[], unit=None)
    return replace(message, cues=message.cues | {"turn.continues"})
