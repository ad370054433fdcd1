"""Drives to report on, and an agent that runs the tools it is told to."""

import asyncio
import threading

from assistant.compose import compose, rendered_text
from assistant.reply import Progress
from assistant.toolbox import run_tool
from corpus.families import families
from corpus.machines import machines
from tools.registry import TOOLS


def amount(value, unit):
    return {"value": value, "unit": unit}


PUMP = {
    "machine": "bomba centrífuga",
    "power": amount(75, "cv"),
    "speed": amount(1750, "rpm"),
    "shafts": [amount(60, "mm"), amount(55, "mm")],
}
# Each brings a row, an assumption or a warning.
DETAILS = {
    "absorbed_power": amount(80, "cv"),
    "torque": amount(100, "N·m"),
    "gear_ratio": 1.2,
    "driver": "electric_motor",
    "hours_per_day": 24,
    "starts_per_hour": 30,
    "temperature": amount(60, "°C"),
    "vertical": True,
    "gap": amount(20, "mm"),
    "peak_torque": amount(3000, "N·m"),
    "balanced": False,
    "hub": "parallel",
    "shafts": [amount(1.875, "in"), amount(45, "mm")],
}
OTHER_DETAILS = {
    "service_factor": 1.7,
    "machine_factor": 2,
    "motor_frame": "225S/M",
    "hub": "taper",
    "key": "other",
    "shafts": [],
}
CALLS = {
    "aee": ("select_coupling", PUMP | {"families": ["aee"]}),
    "compare": ("select_coupling", PUMP),
    "check": ("check_coupling", PUMP | {"coupling": {"family": "mx", "size": "45"}}),
    "incomplete": ("select_coupling", {"machine": "bomba"}),
    "keys": ("size_keyway", {"shafts": [amount(60, "mm"), amount(2.375, "in")]}),
}


def any_drive(chance):
    """A tool's name and its arguments, drawn from a seeded `random.Random`."""
    drive = PUMP | {
        "machine": chance.choice(list(machines().values())).name["pt"],
        "power": amount(chance.choice([1, 5, 20, 75, 400, 9000]), chance.choice(["cv", "kW"])),
        "speed": amount(chance.choice([60, 880, 1750, 3500, 9000]), "rpm"),
    }
    for details, share in ((DETAILS, chance.random()), (OTHER_DETAILS, 0.15)):
        drive |= {name: value for name, value in details.items() if chance.random() < share}
    family = chance.choice(list(families().values()))
    form = chance.choice([None, *family.forms])
    coupling = {"family": family.id, "size": chance.choice(family.sizes()), "form": form}
    return chance.choice(
        [
            ("select_coupling", drive),
            ("select_coupling", drive | {"families": [family.id], "form": form}),
            ("check_coupling", drive | {"coupling": coupling}),
            ("check_coupling", drive | {"coupling": coupling, "power": None}),
        ]
    )


class ToolAgent:
    """Runs the CALLS that a message names, and words them as the offline model does.

    Any other message comes back as the answer. With `prose`, that stands for an LLM's own words.
    """

    uses_llm = False

    def __init__(self, prose=None):
        self.prose = prose
        self.asked = []
        self.may_answer = threading.Event()
        self.may_answer.set()

    async def answer(self, message, history, *, use_llm=True, on_progress=None):
        self.asked.append(message)
        if on_progress:
            on_progress(Progress(tool="look_up", text="Consultando as tabelas…"))
        await asyncio.to_thread(self.may_answer.wait, 30)
        if message == "crash" and self.asked.count(message) == 1:
            raise RuntimeError(message)
        calls = [CALLS[word] for word in message.split() if word in CALLS]
        outcomes = [run_tool(TOOLS[name], arguments, "pt") for name, arguments in calls]
        text = self.prose or rendered_text([outcome.card for outcome in outcomes]) or message
        return compose(text, "answered", outcomes, "pt")

    def warm_up(self):
        pass

    def close(self):
        pass
