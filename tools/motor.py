"""What a motor's nameplate implies: its speed from its poles, and its shaft from its frame."""

import re

from corpus.tables import Row, tables
from tools.errors import InvalidInput, MissingInput, require_positive
from tools.keyway.keys import Key, key_for, key_references
from tools.results import Arguments, Notice, Reference, Result, notice
from tools.units import Number, Quantity, Speed

TABLE_FREQUENCY_HZ = 60
FREQUENCIES_HZ = (60, 50)
LARGEST_SLIP = 0.12

# 132M, L100L, 225S/M, 132S-4; and 256T, 326TS, 364/5TC, 56C.
IEC_FRAME = re.compile(r"(?:IEC|ABNT)?L?(\d{2,3})(?:[SML][A-Z]?(?:/?[SML])*\d?)?(?:-\d{1,2})?")
NEMA_FRAME = re.compile(r"(?:NEMA)?L?(\d{3}(?=[/T])|56)(?:/\d{1,3})?(TS|T)?[CDH]{0,2}")
FIRST_MAKERS_OWN_FRAME = 315
FRAME_OF_BOTH_STANDARDS = "56"


class LookUpMotor(Arguments):
    frame: str | None = None
    """IEC or NEMA frame, such as 132M, 225S/M or 256T."""
    poles: int | None = None
    speed: Speed | None = None
    """Nameplate speed; tells the poles."""
    frequency_hz: Number | None = None


class MotorData(Result):
    frame: str | None = None
    shaft: Quantity | None = None
    key: Key | None = None
    poles: int | None = None
    frequency_hz: float | None = None
    speed: Quantity | None = None
    synchronous_speed: Quantity | None = None


def look_up_motor(arguments: LookUpMotor) -> MotorData:
    """An electric motor's shaft diameter and key from its frame, and its speed from its poles."""
    frame, poles, speed = arguments.frame, arguments.poles, arguments.speed
    require_positive(speed=speed, frequency_hz=arguments.frequency_hz)
    if not frame and poles is None and speed is None:
        raise MissingInput("frame_or_poles")
    motor = MotorData(frame=frame, poles=poles)
    if speed is not None:
        motor.speed = speed.as_unit("rpm")
        if poles is None and (winding := _winding(motor.speed.value, arguments.frequency_hz)):
            motor.poles, motor.frequency_hz = winding
            motor.assumptions.append(notice("poles_from_speed", poles=motor.poles, speed=motor.speed))
    elif poles is not None and (not frame or _pole_row(poles)):
        motor.speed = Quantity(value=speed_from_poles(poles, arguments.frequency_hz), unit="rpm")
        motor.frequency_hz = arguments.frequency_hz or TABLE_FREQUENCY_HZ
        motor.assumptions.append(speed_assumption(poles, arguments.frequency_hz))
        motor.references.append(Reference.to_table("pole_speeds"))
    if motor.poles and motor.frequency_hz:
        motor.synchronous_speed = Quantity(value=_synchronous(motor.poles, motor.frequency_hz), unit="rpm")
    if frame:
        motor.shaft = frame_shaft(frame, motor.poles)
        motor.key = key_for(motor.shaft)
        motor.references += [frame_reference(frame), *key_references(motor.key)]
        if frame.strip() == FRAME_OF_BOTH_STANDARDS:
            motor.assumptions.append(notice("frame_read_as_nema", frame=frame))
        motor.warnings.append(notice("measure_motor_shaft"))
    elif motor.synchronous_speed is None:
        raise MissingInput("frame")
    return motor


def speed_from_poles(poles: int, frequency_hz: float | None = None) -> float:
    """The usual full-load speed in rpm of an induction motor, at 60 Hz unless told otherwise.

    >>> speed_from_poles(4), round(speed_from_poles(4, 50))
    (1750.0, 1458)
    """
    row = _pole_row(poles)
    if row is None:
        raise InvalidInput("no_speed_for_poles", poles=str(poles))
    if frequency_hz is not None and frequency_hz not in FREQUENCIES_HZ:
        raise InvalidInput("no_speed_for_frequency", frequency=frequency_hz)
    return row.number("motor_speed") * (frequency_hz or TABLE_FREQUENCY_HZ) / TABLE_FREQUENCY_HZ


def speed_assumption(poles: int, frequency_hz: float | None = None) -> Notice:
    """What to tell the user when `speed_from_poles` stood in for the nameplate."""
    speed = Quantity(value=speed_from_poles(poles, frequency_hz), unit="rpm")
    scaled = frequency_hz not in (None, TABLE_FREQUENCY_HZ)
    return notice("motor_speed_50hz" if scaled else "motor_speed_60hz", poles=poles, speed=speed)


def poles_from_speed(rpm: float, frequency_hz: float | None = None) -> int | None:
    """The poles of an induction motor that runs at `rpm` on the mains, or None where none does.

    >>> poles_from_speed(1770), poles_from_speed(2950), poles_from_speed(2200)
    (4, 2, None)
    """
    winding = _winding(rpm, frequency_hz)
    return winding[0] if winding else None


def frame_shaft(frame: str, poles: int | None = None) -> Quantity:
    """The shaft diameter of an IEC frame (mm) or a NEMA frame (in).

    >>> frame_shaft("225S/M", poles=4).value, frame_shaft("256T").value
    (60.0, 1.625)
    """
    table_id, row = _frame_row(frame)
    shaft, two_pole_shaft = row.number("motor_shaft"), row.optional("two_pole_shaft")
    if two_pole_shaft not in (None, shaft):
        if poles is None:
            raise MissingInput("poles")
        _require_pole_pairs(poles)
        shaft = row.number("two_pole_shaft" if poles == 2 else "motor_shaft")
    return Quantity(value=shaft, unit=tables()[table_id].columns["motor_shaft"].unit)


def frame_reference(frame: str) -> Reference:
    return Reference.to_table(_frame_row(frame)[0])


def _frame_row(frame: str) -> tuple[str, Row]:
    text = "".join(frame.upper().split())
    if (nema := NEMA_FRAME.fullmatch(text)) and (
        row := tables()["nema_frames"].row(nema[1] + (nema[2] or ""))
    ):
        return "nema_frames", row
    if iec := IEC_FRAME.fullmatch(text):
        if row := tables()["iec_frames"].row(iec[1]):
            return "iec_frames", row
        if int(iec[1]) >= FIRST_MAKERS_OWN_FRAME:
            raise InvalidInput("frame_varies_by_maker", frame=frame)
    raise InvalidInput("frame_not_listed", frame=frame)


def _pole_row(poles: int) -> Row | None:
    _require_pole_pairs(poles)
    return tables()["pole_speeds"].row(str(poles))


def _require_pole_pairs(poles: int) -> None:
    if poles < 2 or poles % 2:
        raise InvalidInput("poles_not_in_pairs", poles=str(poles))


def _synchronous(poles: int, frequency_hz: float) -> float:
    return 120 * frequency_hz / poles


def frequency_from_speed(rpm: float) -> float:
    """The mains frequency that best explains a motor's speed.

    >>> frequency_from_speed(1450), frequency_from_speed(1750)
    (50, 60)
    """
    winding = _winding(rpm, None)
    return winding[1] if winding else TABLE_FREQUENCY_HZ


def _winding(rpm: float, frequency_hz: float | None) -> tuple[int, float] | None:
    """The poles and supply frequency that explain `rpm` with the least slip."""
    slips = {
        (int(row.key), frequency): 1 - rpm / _synchronous(int(row.key), frequency)
        for row in tables()["pole_speeds"].rows
        for frequency in ((frequency_hz,) if frequency_hz else FREQUENCIES_HZ)
    }
    possible = [winding for winding, slip in slips.items() if 0 <= slip <= LARGEST_SLIP]
    return min(possible, key=slips.__getitem__, default=None)
