"""Seeded questions in both languages, each unlike the last, so that no cache of messages helps."""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import cycle
from typing import Any

from corpus.machines import machines
from corpus.text import Language
from evals.retrieval.scoring import SETS, Labelled, load_questions

FAMILIES = ("aee", "ac", "mx", "gtd", "teteflex", "uniflex")
# Every catalog lists these, so none of them is answered with a question.
MACHINES = ("centrifugal_pump", "belt_conveyor", "centrifugal_fan", "bucket_elevator", "mixer", "ball_mill")
SPEEDS = (880, 1160, 1450, 1750, 2950, 3500)
SELECTIONS: tuple[tuple[Language, str], ...] = (
    ("pt", "Qual acoplamento {family} usar em {machine}, motor de {kw} kW a {rpm} rpm, {h} horas por dia?"),
    ("pt", "Preciso de um acoplamento {family}: {machine}, {kw} kW, {rpm} rpm, eixo de {mm} mm, {h} h/dia"),
    ("en", "Which {family} coupling suits a {machine} on a {kw} kW motor at {rpm} rpm, {h} hours a day?"),
    ("en", "Select a {family} coupling for our {machine}: {kw} kW, {rpm} rpm, {mm} mm shaft, {h} h/day"),
)
SCRIPT_TURNS = 10


@dataclass(frozen=True)
class Selection:
    text: str
    arguments: dict[str, Any]  # the call that a good LLM would make


def selection(pick: random.Random, family: str | None) -> Selection:
    """With no `family`, all six are compared."""
    language, template = pick.choice(SELECTIONS)
    machine = machines()[pick.choice(MACHINES)].name[language]
    kw, rpm = pick.randint(3, 55), pick.choice(SPEEDS) + pick.randint(-20, 20)
    mm, hours = pick.randint(28, 60), pick.randint(2, 24)
    text = template.format(family=(family or "").upper(), machine=machine, kw=kw, rpm=rpm, mm=mm, h=hours)
    arguments = {
        "families": [family] if family else [],
        "machine": machine,
        "power": {"value": kw, "unit": "kW"},
        "speed": {"value": rpm, "unit": "rpm"},
        "shafts": [{"value": mm, "unit": "mm"}] if "{mm}" in template else [],
        "hours_per_day": hours,
    }
    return Selection(" ".join(text.split()), arguments)


def selections(pick: random.Random) -> Iterator[Selection]:
    """For each family in turn, then for all."""
    return (selection(pick, family) for family in cycle((*FAMILIES, None)))


def prose(pick: random.Random) -> list[Labelled]:
    """The questions that search is scored on and that the notes answer, shuffled."""
    answerable = [each for name in SETS for each in load_questions(name) if each.notes]
    return pick.sample(answerable, len(answerable))


def dialogue(pick: random.Random) -> Iterator[str]:
    """An endless conversation. Turns that are `SCRIPT_TURNS` apart are of one kind, with other values."""
    topics = cycle(each.question for each in prose(pick))
    while True:
        yield selection(pick, None).text
        yield f"Qual a chaveta para um eixo de {pick.randint(12, 200)} mm?"
        yield next(topics)
        yield f"Qual o torque de um motor de {pick.randint(1, 300)} cv a {pick.randint(700, 3600)} rpm?"
        yield f"What is the largest bore of the MX{pick.choice((25, 35, 45, 50, 60, 70, 90))}?"
        yield f"Medi 0,{pick.randint(10, 99)} mm de desalinhamento radial no MX50. Está dentro do limite?"
        yield next(topics)
        yield selection(pick, pick.choice(FAMILIES)).text
        yield f"E se forem {pick.randint(3, 55)} kW?"
        yield selection(pick, pick.choice(FAMILIES)).text
