"""Wording keys, keyways and fits."""

from fractions import Fraction

from babel.numbers import format_decimal

from assistant.reply import Card
from assistant.wording.speaker import LOCALES, Speaker
from tools.fits import Fit
from tools.keyway.keys import Key
from tools.keyway.sizing import Keyway, KeywaySizing
from tools.units import Quantity

FINEST_FRACTION = 64


def size_keyway_card(result: KeywaySizing, say: Speaker) -> Card:
    fits = [_diameter_fit(fit, say) for fit in result.diameter_fits]
    keys = [_summary(keyway, say) for keyway in result.keyways]
    if fits:
        return Card(headline=" · ".join(fits), lines=_deviation_lines(result, say) + keys)
    if len(result.keyways) == 1:
        return Card(headline=keys[0], lines=_details(result.keyways[0], result, say))
    lines = [_brief(keyway, say) for keyway in result.keyways]
    return Card(headline=" · ".join(keys), lines=lines)


def length_text(length: Quantity, say: Speaker) -> str:
    """A length as a workshop writes it: inches as a fraction where they make one."""
    sixty_fourths = length.value * FINEST_FRACTION
    if length.unit != "in" or not sixty_fourths.is_integer():
        return say.quantity(length)
    whole, part = divmod(Fraction(int(sixty_fourths), FINEST_FRACTION), 1)
    return " ".join(str(number) for number in (whole, part) if number) + "″"


def shaft_text(shaft: Quantity, say: Speaker) -> str:
    text = length_text(shaft, say)
    return text if shaft.unit == "mm" else f"{text} ({say.quantity(shaft.as_unit('mm'))})"


def section_text(key: Key, say: Speaker) -> str:
    if key.standard == "din":
        return f"{say.number(key.width)} × {say.number(key.height)} mm"
    return " × ".join(
        length_text(Quantity(value=side, unit=key.unit), say) for side in (key.width, key.height)
    )


def _figures(keyway: Keyway, say: Speaker) -> dict[str, str]:
    """Every length of a keyway as text, under its field's name."""
    numbers = dict(keyway.key) | dict(keyway)
    figures = {
        name: length_text(Quantity(value=value, unit=keyway.key.unit), say)
        for name, value in numbers.items()
        if isinstance(value, float)
    }
    figures["section"] = section_text(keyway.key, say)
    if keyway.given:
        figures["shaft"] = shaft_text(keyway.given, say)
    return figures


def _summary(keyway: Keyway, say: Speaker) -> str:
    if keyway.given is None:
        return say("keyway.shafts_for_key", **_figures(keyway, say))
    summary = say("keyway.key_for_shaft", **_figures(keyway, say))
    if keyway.length:
        return say("keyway.with_length", key=summary, minimum=keyway.length.minimum)
    return summary


def _details(keyway: Keyway, result: KeywaySizing, say: Speaker) -> list[str]:
    key, figures = keyway.key, _figures(keyway, say)
    if key.standard == "din":
        hub = ["hub_depth", "hub_depth_tolerance", "depth_across_bore"]
        lines = [
            say("keyway.in_shaft", **figures),
            "".join(say(f"keyway.{name}", **figures) for name in hub if name in figures),
            *([say("keyway.radius", **figures)] if key.radius else []),
            say("keyway.width_fits", seat=result.fit, **_width_fits(keyway, say)),
        ]
    else:
        width_mm = Quantity(value=key.width, unit=key.unit).as_unit("mm")
        lines = [
            say("keyway.square", width_mm=width_mm, **figures),
            *([say("keyway.rectangular", **figures)] if key.rectangular_height else []),
        ]
    if keyway.given:
        lines.append(say("keyway.range", **figures))
    return _strength(keyway, result, say) + lines


def _brief(keyway: Keyway, say: Speaker) -> str:
    line = say(f"keyway.brief_{keyway.key.standard}", **_figures(keyway, say), **_width_fits(keyway, say))
    if keyway.length and keyway.length.standard:
        return say("keyway.brief_length", line=line, standard=keyway.length.standard)
    return line


def _strength(keyway: Keyway, result: KeywaySizing, say: Speaker) -> list[str]:
    length, key = keyway.length, keyway.key
    if not (length and keyway.given and result.torque):
        return []

    def millimetres(value: float) -> Quantity:
        return Quantity(value=value, unit=key.unit).as_unit("mm")

    lines = [say("keyway.force", torque=result.torque, shaft=keyway.given.as_unit("mm"), force=length.force)]
    for mode, needed, face, stress in (
        ("shear", length.for_shear, key.width, result.shear_stress),
        ("crushing", length.for_crushing, key.height - key.shaft_depth, result.crushing_stress),
    ):
        if needed and stress:
            values = {"face": millimetres(face), "stress": stress.as_unit("MPa"), "length": needed}
            lines.append(say(f"keyway.{mode}", force=length.force, **values))
    if length.standard:
        lines.append(say("keyway.standard_length", standard=length.standard))
    return lines


def _width_fits(keyway: Keyway, say: Speaker) -> dict[str, str]:
    return {f"{part}_fit": f"{fit.name} ({_deviations(fit, say)})" for part, fit in keyway.width_fits.items()}


def _deviation_lines(result: KeywaySizing, say: Speaker) -> list[str]:
    return [
        say("keyway.deviations", name=fit.name, nominal=fit.nominal_mm, deviations=_deviations(fit, say))
        for fit in result.diameter_fits
    ]


def _deviations(fit: Fit, say: Speaker) -> str:
    if fit.upper_um == -fit.lower_um:
        return f"±{say.number(fit.upper_um)} µm"
    signs = {1: "+", 0: "", -1: "−"}
    ends = (f"{signs[(um > 0) - (um < 0)]}{say.number(abs(um))} µm" for um in (fit.upper_um, fit.lower_um))
    return " / ".join(ends)


def _diameter_fit(fit: Fit, say: Speaker) -> str:
    # Limits are read to the micrometre, which takes more digits than any other figure gets.
    smallest, largest = (
        format_decimal(limit, "0.000", LOCALES[say.language]) for limit in (fit.smallest_mm, fit.largest_mm)
    )
    return say("keyway.limits", name=fit.name, nominal=fit.nominal_mm, smallest=smallest, largest=largest)
