"""How long a parallel key must be to carry a torque."""

from pydantic import BaseModel

from corpus.tables import tables
from tools.keyway.keys import Key
from tools.results import fits
from tools.units import Quantity


class KeyLength(BaseModel):
    """Bearing lengths: a round-ended key is longer by its width."""

    force: Quantity
    for_shear: Quantity | None
    for_crushing: Quantity | None
    minimum: Quantity
    standard: Quantity | None  # the next in DIN's series; None for an inch key or past the series' end


def key_length(
    key: Key, shaft: Quantity, torque: Quantity, shear: Quantity | None, crushing: Quantity | None
) -> KeyLength:
    """The shortest key that keeps within the allowable stresses given, of which there is at least one.

        F = 2·T / d        L ≥ F / (b·τ)        L ≥ F / ((h − t1)·σ)

    >>> from tools.keyway.keys import key_for
    >>> shaft, torque = Quantity(value=20, unit="mm"), Quantity(value=30, unit="N·m")
    >>> length = key_length(key_for(shaft), shaft, torque, None, Quantity(value=100, unit="MPa"))
    >>> length.force.value, length.minimum.value, length.standard.value
    (3000.0, 12.0, 12.0)
    """
    force = 2 * torque.to("N·mm") / shaft.to("mm")

    def length_for(face: float, stress: Quantity) -> Quantity:
        face_mm = Quantity(value=face, unit=key.unit).to("mm")
        return Quantity(value=force / (face_mm * stress.to("MPa")), unit="mm")

    for_shear = length_for(key.width, shear) if shear else None
    for_crushing = length_for(key.height - key.shaft_depth, crushing) if crushing else None
    minimum = max(filter(None, (for_shear, for_crushing)), key=lambda length: length.value)
    return KeyLength(
        force=Quantity(value=force, unit="N"),
        for_shear=for_shear,
        for_crushing=for_crushing,
        minimum=minimum,
        standard=_next_standard(minimum) if key.standard == "din" else None,
    )


def _next_standard(minimum: Quantity) -> Quantity | None:
    lengths = (row.number("key_length") for row in tables()["din_key_lengths"].rows)
    return next((Quantity(value=mm, unit="mm") for mm in lengths if fits(minimum.value, mm)), None)
