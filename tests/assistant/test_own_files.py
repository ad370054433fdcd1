import asyncio
from contextlib import closing

import pytest

from assistant.agent import Agent
from assistant.settings import Settings

PLANT_NOTES = """# Almoxarifado

O preço de reposição do elemento do MX45 é de R$ 312,00 no contrato vigente.

# Lubrificação

A bomba P-701 usa a graxa Lubrax GMA-2 nos mancais, reposta a cada 730 horas.

# Montagem

O torque de aperto dos parafusos do AEE 4,0 da moenda é de 275 N·m, em cruz.
"""


@pytest.fixture
def agent():
    with closing(Agent(Settings())) as agent:
        yield agent


@pytest.mark.parametrize(
    ("question", "figure"),
    [
        ("qual o preço do elemento do MX45?", "312"),
        ("Qual graxa a bomba P-701 usa?", "GMA-2"),
        ("qual o torque de aperto dos parafusos do AEE 4,0?", "275"),
    ],
)
def test_an_ingested_file_answers_what_the_catalogs_do_not(agent, encoder, tmp_path, question, figure):
    assert figure not in asyncio.run(agent.answer(question)).answer
    (tmp_path / "planta.md").write_text(PLANT_NOTES, encoding="utf-8")
    agent.library.ingest([tmp_path / "planta.md"])
    reply = asyncio.run(agent.answer(question))
    assert figure in reply.answer
    assert (reply.status, reply.citations[0].source) == ("answered", "planta.md")


def test_a_search_of_files_that_finds_nothing_leaves_no_trace(agent):
    reply = asyncio.run(agent.answer("qual o preço do MX45?"))
    assert (reply.status, reply.tool_calls, reply.cards) == ("not_covered", [], [])
