import random

import pytest

from evals.bench.long_messages import SHAPES, message
from tests.assistant.offline.talking import converse
from tests.assistant.reading.work import lines_run


@pytest.mark.parametrize("shape", SHAPES)
def test_the_offline_models_work_grows_linearly_with_the_message(shape):
    body = message(SHAPES[shape], 500, random.Random(1)).partition("? ")[2]
    converse(body * 4)  # fills the caches of words
    short, long = (lines_run(converse, f"Qual acoplamento para 20 cv: {body * times}") for times in (1, 4))
    assert long <= 4.5 * short
