"""The longest and most awkward messages that the limit lets in."""

import random
import string
from collections.abc import Callable, Iterator
from functools import partial

from assistant.reply import MAX_MESSAGE_LENGTH
from corpus.machines import machines
from evals.bench import questions
from evals.bench.figures import Figure
from evals.bench.rig import Rig, medians
from evals.bench.server import Client, serving

Piece = Callable[[random.Random], str]
SHORTER_BY = 4
LEEWAY = 1.5  # over linear time, for noise
UNITS = ("kW", "cv", "rpm", "mm", "Nm", "h", "°C", '"', "partidas por hora")
CUES = """
não qual selecione eixo motor ou chaveta desalinhamento radial fator_de_serviço torque furo peso rotação
redutor saída corrigindo na_verdade agora sem até instead_of which shaft not bore speed actually size
"""


def _one_of(*words: str) -> Piece:
    return lambda pick: f"{pick.choice(words).replace('_', ' ')} "


def _number(pick: random.Random) -> str:
    return f"{pick.randint(1, 999)} "


def _quantity(pick: random.Random) -> str:
    return f"{_number(pick)}{pick.choice(UNITS)} "


def _machine(pick: random.Random) -> str:
    return f"{pick.choice(list(machines().values())).name[pick.choice(('pt', 'en'))]} "


def _letters(count: int, pick: random.Random) -> str:
    return "".join(pick.choices(string.ascii_lowercase, k=count))


_cue = _one_of(*CUES.split())
_coupling = _one_of("MX45", "MX_60", "AEE_3,0", "GTD_808", "AC_250", "D-7", "uniflex", "teteflex")

# A message of each shape is made of such pieces, one after another.
SHAPES: dict[str, Piece] = {
    "bare numbers": _number,
    "a list of numbers": lambda pick: f"{pick.randint(1, 9)}{pick.choice(',/x-:')} ",
    "one long number": lambda pick: f"{pick.randint(0, 999)}{pick.choice('.,')}",
    "numbers in words": _one_of("vinte", "e", "mil", "cinco", "hundred", "two", "meio"),
    "quantities": _quantity,
    "cue words": _cue,
    "cue words with numbers": lambda pick: _cue(pick) + pick.choice((_number, _quantity))(pick),
    "corrections": lambda pick: f"{_quantity(pick)}não, {_quantity(pick)}aliás ",
    "machines": _machine,
    "machines and loads": lambda pick: _machine(pick) + pick.choice((". ", "", _quantity(pick))),
    "couplings": _coupling,
    "sizes that do not exist": lambda pick: _one_of("MX", "AC", "GTD")(pick) + _number(pick),
    "sizes and forms": lambda pick: _one_of("AEE", "E2", "E4", "hee", "tamanho", "3,0", "4,5", "45")(pick),
    "couplings and columns": lambda pick: _coupling(pick) + _one_of("peso", "furo", "cota_D", "L")(pick),
    "hours": lambda pick: _number(pick) + _one_of("h_por_semana", "h", "turnos", "minutos_agora")(pick),
    "question marks": _one_of("?", "??", "e?", "qual?"),
    "whole questions": lambda pick: f"{questions.selection(pick, None).text}? ",
    "lines": lambda pick: f"{_cue(pick)}: {_number(pick)}\n",
    "unknown words": lambda pick: f"{_letters(pick.randint(5, 9), pick)} ",
    "long words": lambda pick: f"{_letters(200, pick)} ",
    "one word": partial(_letters, 10),
    "marks": lambda pick: pick.choice(string.punctuation),
    "glyphs that fold into many letters": lambda pick: pick.choice("½ﷺ㎾"),
    "all of these": lambda pick: pick.choice((_number, _quantity, _cue, _machine, _coupling))(pick),
}


def message(piece: Piece, length: int, pick: random.Random) -> str:
    """It opens as a selection, so that it is read to the end and not turned away as off the subject."""
    text = f"Qual acoplamento para {pick.randint(1, 999)} cv? "
    while len(text) < length:
        text += piece(pick)
    return text[:length]


def long_messages(rig: Rig) -> Iterator[Figure]:
    """A turn of 4,000 characters against one of 1,000: linear time gives 4, quadratic 16."""
    pick = random.Random(6)
    lengths = (MAX_MESSAGE_LENGTH, MAX_MESSAGE_LENGTH // SHORTER_BY)
    with serving(rig) as server, server.client() as client:
        for name, piece in SHAPES.items():
            pairs = [[message(piece, length, pick) for length in lengths] for _ in range(rig.size.repeats)]
            long, short = medians([partial(_ask, client, 0), partial(_ask, client, 1)], pairs)
            yield Figure(name=name, value=long, unit="ms", baseline=short, limit=LEEWAY * SHORTER_BY)


def _ask(client: Client, which: int, pair: list[str]) -> None:
    client.ask(pair[which])
