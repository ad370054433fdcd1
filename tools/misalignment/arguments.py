"""What a user can say about a coupling's alignment."""

from typing import Literal

from tools.results import Arguments, Coupling
from tools.units import Length, Tilt

Kind = Literal["radial", "angular", "axial"]
Phase = Literal["installation", "operation", "transient"]

KINDS: tuple[Kind, ...] = ("radial", "angular", "axial")


class CheckMisalignment(Arguments):
    coupling: Coupling | None = None
    radial: Length | None = None
    """Offset between the shafts' centres (parallel, lateral)."""
    axial: Length | None = None
    """Change in the gap between the shafts."""
    angular: Tilt | None = None
    """An angle, a slope, or the difference in gap across the coupling (A−B)."""
    radial_across: Length | None = None
    """The second offset of a report that gives a vertical and a horizontal one."""
    angular_across: Tilt | None = None
    """The second angle of such a report."""
    phase: Phase | None = None
    """Only when the user says so. Transient is a short peak."""
    gap: Length | None = None
    """GTD only: the distance between shaft ends."""
    spacer: bool | None = None
    """GTD only: false for the version without a spacer."""
