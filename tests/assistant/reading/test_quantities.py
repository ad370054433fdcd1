import pytest

from assistant.reading.language import detect_language
from assistant.reading.quantities import read_quantities


def read(text, language="pt"):
    return [(reading.value, reading.quantity.unit) for reading in read_quantities(text, language)]


@pytest.mark.parametrize(
    ("text", "language", "expected"),
    [
        ("12,5CV 1.750rpm", "pt", [(12.5, "cv"), (1750, "rpm")]),
        ("7.5 kW a 1,780 rpm", "pt", [(7.5, "kW"), (1780, "rpm")]),
        ("2,2kW at 1.450 rpm", "en", [(2.2, "kW"), (1450, "rpm")]),
        ("9.000 N·m", "pt", [(9000, "N·m")]),
        ("12 000 Nm", "en", [(12000, "N·m")]),
        ("20.345,81 N.m", "pt", [(20345.81, "N·m")]),
        ("20,345.81 N*m", "pt", [(20345.81, "N·m")]),
        ("0,959 mm", "pt", [(0.959, "mm")]),
        ('2.125"', "pt", [(2.125, "in")]),
        ('2 1/8" 1-3/8 in 1.1/2 pol 1½"', "en", [(2.125, "in"), (1.375, "in"), (1.5, "in"), (1.5, "in")]),
        ("3/4 de cv", "pt", [(0.75, "cv")]),
        ("mil setecentos e cinquenta giros", "pt", [(1750, "rpm")]),
        ("sete cavalos e meio", "pt", [(7.5, "cv")]),
        ("doze vírgula cinco cv", "pt", [(12.5, "cv")]),
        ("10 mil Nm", "pt", [(10000, "N·m")]),
        ("três décimos", "pt", [(0.3, "mm")]),
        ("one hundred and twenty-five hp", "en", [(125, "hp")]),
        ("seven and a half horsepower", "en", [(7.5, "hp")]),
        ("half a millimetre", "en", [(0.5, "mm")]),
        ("two 8-hour shifts", "en", [(2, ""), (8, "h")]),
        ("12 mils", "en", [(12, "mil")]),
        ("0,18 mm/100mm", "pt", [(0.18, "mm/100mm")]),
        ("0.006 kg·m² 3 kgf.m2", "en", [(0.006, "kg·m²"), (3, "kgf·m²")]),
        ("14 kgf.m 2 vezes por hora", "pt", [(14, "kgf·m"), (2, "starts/h")]),
        ("130 e 180 mm", "pt", [(130, "mm"), (180, "mm")]),
        ("com -20 °C", "pt", [(-20, "°C")]),
        ("MX-45 in operation", "en", [(45, "")]),
        ("1750 c/ um motor", "pt", [(1750, "")]),
        ("**34.749 N·m**", "pt", [(34749, "N·m")]),
        ("21.12.2026", "pt", []),
    ],
)
def test_reads_quantities_as_they_are_typed(text, language, expected):
    assert read(text, language) == expected


def test_keeps_both_readings_of_a_fraction_typed_without_its_space():
    (reading,) = read_quantities('11/2"', "pt")
    assert (reading.value, reading.other) == (1.5, 5.5)


@pytest.mark.parametrize(
    ("text", "previous", "expected"),
    [
        ("peso mx45", None, "pt"),
        ("mx45 weight", None, "en"),
        ("1750 rpm", "en", "en"),
        ("e do 812?", "pt", "pt"),
        ("and how much does it weigh?", "pt", "en"),
        ("o que é backlash?", None, "pt"),
    ],
)
def test_language_follows_the_words_or_else_the_conversation(text, previous, expected):
    assert detect_language(text, previous) == expected
