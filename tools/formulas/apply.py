"""The formula tool, and the list of formulas with what each one needs."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from tools.couplings import find_coupling, find_family
from tools.errors import InvalidInput, MissingInput, NotCovered, require_positive
from tools.formulas import catalog, lecture
from tools.formulas.arguments import ApplyFormula, FormulaName
from tools.formulas.working import FormulaResult, Working
from tools.results import Coupling, Reference, notice
from tools.torque import equivalents
from tools.units import DIMENSION_OF, Given, Quantity

__all__ = ["FORMULAS", "ApplyFormula", "Formula", "FormulaResult", "apply_formula"]

# Whatever a formula needs a torque for, a power and a speed will do.
FROM_POWER = {"torque": ("power", "speed")}

# Beside the document's own unit: SI, and what a Brazilian workshop uses.
SHOWN_UNITS = {"torque": ("N·m", "kgf·m"), "force": ("N", "kgf"), "stress": ("MPa", "kgf/cm²")}


@dataclass(frozen=True)
class Formula:
    evaluate: Callable[[Working], Quantity]
    source: str
    section: str
    needs: tuple[str, ...]
    stand_ins: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # a need -> inputs that replace it
    extras: tuple[str, ...] = ()
    may_be_zero: tuple[str, ...] = ()
    family: str | None = None  # set where it holds for one family's sizes

    @property
    def optional(self) -> tuple[str, ...]:
        """Every input that it can use but does not insist on."""
        found = list(self.extras)
        for need in self.needs:
            for stand_in in self._stand_ins(need):
                found += [stand_in, *self._stand_ins(stand_in)]
        return tuple(dict.fromkeys(found))

    def missing(self, given: set[str]) -> list[str]:
        return [name for need in self.needs for name in self._lacking(need, given)]

    def met_by_coupling(self, need: str) -> bool:
        return "coupling" in (need, *self._stand_ins(need))

    def _stand_ins(self, need: str) -> tuple[str, ...]:
        return self.stand_ins.get(need) or FROM_POWER.get(need, ())

    def _lacking(self, need: str, given: set[str]) -> list[str]:
        if need in given:
            return []
        stand_ins = self._stand_ins(need)
        if stand_ins and not any(self._lacking(name, given) for name in stand_ins):
            return []
        return ["speed"] if need == "torque" and "power" in given else [need]


LECTURE, GTD = "sem0241-aula10", "acoplast-gtd"
LONE_TORQUE = {"peak_torque": ("torque",)}

FORMULAS: dict[FormulaName, Formula] = {
    "hirth_stress": Formula(
        lecture.hirth_stress,
        LECTURE,
        "10.2.1",
        ("torque", "diameter"),
        extras=("inner_diameter",),
        may_be_zero=("inner_diameter",),
    ),
    "hirth_preload": Formula(
        lecture.hirth_preload,
        LECTURE,
        "10.2.1",
        ("torque", "radius"),
        {"radius": ("diameter", "inner_diameter")},
    ),
    "flange_bolt_force": Formula(
        lecture.flange_bolt_force,
        LECTURE,
        "10.2.2",
        ("torque", "diameter", "bolts", "friction"),
        {"diameter": ("radius",)},
    ),
    "stieber_torque": Formula(lecture.stieber_torque, LECTURE, "8.2.4", ("diameter", "length")),
    "bellows_peak": Formula(lecture.bellows_peak, LECTURE, "10.3.1", ("peak_torque",), LONE_TORQUE),
    "bellows_acceleration": Formula(
        lecture.bellows_acceleration,
        LECTURE,
        "10.3.1",
        ("peak_torque", "shock_factor", "load_inertia", "motor_inertia"),
        LONE_TORQUE,
    ),
    "nominal_torque": Formula(lecture.nominal_torque, LECTURE, "10.3.1", ("power", "speed")),
    "shock_ratio": Formula(lecture.shock_ratio, LECTURE, "10.3.1", ("peak_torque", "torque")),
    "inertia_conversion": Formula(
        lecture.inertia_conversion, LECTURE, "Teteflex", ("inertia",), {"inertia": ("coupling",)}
    ),
    "peripheral_speed": Formula(
        catalog.peripheral_speed, LECTURE, "Teteflex", ("diameter", "speed"), {"diameter": ("coupling",)}
    ),
    "spacer_stiffness": Formula(
        catalog.spacer_stiffness,
        GTD,
        "4.4.4",
        ("coupling", "length"),
        {"length": ("gap",)},
        may_be_zero=("length",),
        family="gtd",
    ),
    "application_factor": Formula(
        catalog.application_factor, GTD, "6.1.2, 5.1.1", ("coupling", "torque"), family="gtd"
    ),
    "axial_force": Formula(catalog.axial_force, GTD, "4.4", ("coupling",), extras=("length",), family="gtd"),
}


def apply_formula(arguments: ApplyFormula) -> FormulaResult:
    """Work one of the documents' formulas. With no inputs, gives the formula and its symbols.

    hirth_stress: torque, diameter, inner_diameter. hirth_preload: torque, radius.
    flange_bolt_force: torque, diameter, bolts, friction. stieber_torque: diameter, length.
    bellows_peak: peak_torque. bellows_acceleration: also shock_factor, load_inertia, motor_inertia.
    nominal_torque: power, speed. shock_ratio: peak_torque, torque. inertia_conversion (GD² and J): inertia.
    peripheral_speed (with balancing advice): coupling or diameter, speed.
    For a GTD coupling, spacer_stiffness: length or gap; application_factor: torque; axial_force.
    """
    if (name := arguments.formula) is None:
        raise InvalidInput("which_formula", formulas=list(FORMULAS))
    formula = FORMULAS[name]
    source = Reference(source=formula.source, section=formula.section, topic=name)
    given = _given(formula, arguments)
    if not given:
        return FormulaResult(formula=name, needs=list(formula.needs), references=[source])
    coupling = (
        _coupling(name, arguments.coupling) if "coupling" in (*formula.needs, *formula.optional) else None
    )
    if missing := formula.missing(set(given)):
        # With the family already named, its size is all that is wanted.
        raise MissingInput(
            *("size" if coupling and formula.met_by_coupling(need) else need for need in missing)
        )
    result = FormulaResult(formula=name, coupling=coupling)
    unit = Given(value=0, unit=arguments.unit).unit if arguments.unit else None
    value = formula.evaluate(Working(arguments.model_copy(update={"unit": unit}), result))
    # A rim speed is plain geometry: its sources are the catalogs that gave the diameter and the advice.
    if name != "peripheral_speed":
        result.references.insert(0, source)
    _present(value, unit, result)
    return result


def _given(formula: Formula, arguments: ApplyFormula) -> list[str]:
    """The formula's inputs that have a value. A family without a size is not yet one."""
    given = []
    for name in (*formula.needs, *formula.optional):
        value = getattr(arguments, name)
        if value is None or (isinstance(value, Coupling) and value.size is None):
            continue
        is_zero = isinstance(value, Quantity) and value.value == 0
        if not isinstance(value, Coupling) and not (is_zero and name in formula.may_be_zero):
            require_positive(**{"shaft_gap" if name == "gap" else name: value})
        given.append(name)
    return given


def _coupling(name: FormulaName, coupling: Coupling | None) -> Coupling | None:
    if coupling is None:
        return None
    family, only_for = find_family(coupling.family).id, FORMULAS[name].family
    if only_for not in (None, family):
        raise NotCovered("formula_of_another_family", formula=name, family=only_for, asked=family)
    return find_coupling(coupling) if coupling.size else Coupling(family=family)


def _present(value: Quantity, wanted: str | None, result: FormulaResult) -> None:
    """Give `value` in the wanted unit, with the document's own unit and the usual ones beside it."""
    unit = wanted or value.unit
    dimension = DIMENSION_OF.get(value.unit, "")
    if not value.converts_to(unit):
        if dimension in SHOWN_UNITS:
            result.warnings.append(notice("unit_does_not_apply", unit=wanted))
        unit = value.unit
    result.value = value.as_unit(unit)
    result.equivalents = equivalents(
        result.value, tuple(dict.fromkeys((value.unit, *SHOWN_UNITS.get(dimension, ()))))
    )
