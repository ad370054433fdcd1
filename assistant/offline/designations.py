"""Finding the couplings that a message names: MX45, "aee 4,5 e4", D-7, "size 3.5 AEE"."""

from bisect import bisect_left, insort
from collections import Counter
from dataclasses import dataclass
from functools import cache

from assistant.offline.lexicon import Span, Spans
from assistant.reading.quantities import Reading
from assistant.reading.tokens import Tokens
from corpus.families import Family, families, size_key
from tools.results import Coupling
from tools.units import DIMENSION_OF

SPACER_FORM = "hee"
FARTHEST_SIZE = 6
CODE_WORDS = ("codigo", "cod", "code", "ref", "referencia", "number")
LINKING_WORDS = frozenset(
    {"forma", "form", "na", "no", "in", "de", "tipo", "type", "acoplamento", "coupling"}
)


@dataclass(frozen=True)
class Mention:
    coupling: Coupling
    span: Span


class Designations:
    """The families, forms and sizes in one message. `subject` is the family already under discussion."""

    def __init__(self, tokens: Tokens, products: Spans, size_words: Spans, subject: str | None) -> None:
        self._tokens, self._products, self._subject = tokens, products, subject
        self._size_words = {at for span in size_words for at in range(span.start, span.end)}
        self._product_at = {at: span for span in products for at in range(span.start, span.end)}
        self._places = sorted((span.start, _family_of(span).id) for span in products)  # and those of `sized`
        self.sized: list[Mention] = []

    def claim(self, reading: Reading) -> bool:
        """Take `reading` as a size if it stands where only a size can."""
        is_fraction_of_size = reading.start - 1 in self._product_at and not reading.unit  # "AEE 2 1/2"
        if reading.unit == ":1" or ((reading.in_words or reading.fraction) and not is_fraction_of_size):
            return False
        if reading.unit and not self._tokens[reading.start].glued and _measures(reading.unit):
            return False
        coded = _by_order_code().get(self._tokens[reading.start].text.replace(",", "."))
        if coded and any(self._tokens.at(reading.start - back).text in CODE_WORDS for back in (1, 2)):
            self._keep(coded, reading.start, reading.end)
            return True
        if family := self._by_letter(reading):
            return self._add(
                family, reading, reading.start - 1 - (self._tokens[reading.start - 1].text == "-")
            )
        family, sure = self._family_before(reading)
        sure = sure and not (reading.in_words or reading.fraction)
        if family is None and (reading.start - 1 in self._size_words or reading.end in self._product_at):
            family, sure = self._nearest_family(reading), reading.start - 1 in self._size_words
        if family is None:
            return False
        known = family.find_size(self._size_text(reading))
        return bool(
            known or (sure and not reading.unit and _could_be_size(family, reading.value))
        ) and self._add(family, reading, reading.start)

    def claim_loose(self, reading: Reading) -> bool:
        """Take a number that nothing else explains as a size, if the family in question has it."""
        family = self._nearest_family(reading)
        if family is None or reading.in_words or not family.find_size(self._size_text(reading)):
            return False
        return self._add(family, reading, reading.start)

    def mentions(self) -> list[Mention]:
        """Each sized coupling with its form, then each family that was named without a size."""
        found = []
        sized = Counter(mention.coupling.family for mention in self.sized)
        forms_of = {family: self._forms(family) for family in {family for _, family in self._places}}
        for mention in sorted(self.sized, key=lambda mention: mention.span.start):
            forms = forms_of[mention.coupling.family]
            if sized[mention.coupling.family] > 1 and forms:
                forms = [_nearest(forms, mention.span.end)]
            names: list[str | None] = [*dict.fromkeys(name for _, name in forms)] or [None]
            found += [Mention(mention.coupling.model_copy(update={"form": n}), mention.span) for n in names]
        for span in self._products:
            if (family := _family_of(span).id) not in sized:
                form = _nearest(forms_of[family], span.start)[1] if forms_of[family] else None
                found.append(Mention(Coupling(family=family, form=form), span))
        return found

    def _forms(self, family: str) -> list[tuple[int, str]]:
        """Where each form is named, from left to right."""
        spans = [span for span in self._products if _family_of(span).id == family]
        forms = {span.start: span.meanings[0].split(".")[1] for span in spans if "." in span.meanings[0]}
        for span in spans:
            if self._tokens[span.start].text == SPACER_FORM:
                after = range(span.start + 1, span.start + 1 + FARTHEST_SIZE)
                near = next((forms.pop(at) for at in after if at in forms), None)
                forms[span.start] = "HEE E4" if near == "E4" else "HEE E2"
        return sorted(forms.items())

    def _by_letter(self, reading: Reading) -> Family | None:
        """The family whose prefix ends in the letter before the number, as D-7 and E20 do."""
        tokens = self._tokens
        at = reading.start - 1 - (tokens.at(reading.start - 1).text == "-")
        for family in families().values():
            if not family.prefix.lower().endswith(f" {tokens.at(at).text}-"):
                continue
            named = family is self._nearest_family(reading)
            attached = tokens[reading.start].glued and not tokens.at(at).glued
            if family.find_size(self._size_text(reading)):
                if attached or at - 1 in self._product_at:
                    return family
            elif named and (attached or at - 1 in self._product_at) and _could_be_size(family, reading.value):
                return family
        return None

    def _family_before(self, reading: Reading) -> tuple[Family | None, bool]:
        """The family named just before the number, and whether nothing but a size could stand there."""
        for at in range(reading.start - 1, max(reading.start - FARTHEST_SIZE, 0) - 1, -1):
            word = self._tokens[at].text
            if at in self._product_at:
                between = range(at + 1, reading.start)
                sure = (
                    all(self._tokens[i].text == "-" for i in between) or reading.start - 1 in self._size_words
                )
                return _family_of(self._product_at[at]), sure
            if at not in self._size_words and word not in LINKING_WORDS and word not in ("-", ".", "("):
                break
        return None, False

    def _nearest_family(self, reading: Reading) -> Family | None:
        """The last one named before the number, or else the first of all."""
        before = bisect_left(self._places, (reading.start, ""))
        name = self._places[max(before - 1, 0)][1] if self._places else self._subject
        return families().get(name or "")

    def _size_text(self, reading: Reading) -> str:
        if reading.fraction or reading.in_words:
            return f"{reading.value:g}"
        suffix = self._tokens.at(reading.start + 1)
        is_suffix = suffix.text == "l" and self._tokens.at(reading.start + 2).text not in ("=", "/")
        return self._tokens[reading.start].text + ("L" if is_suffix else "")

    def _add(self, family: Family, reading: Reading, start: int) -> bool:
        text = self._size_text(reading)
        size = family.find_size(text) or family.find_size(text.rstrip("L"))
        end = (
            reading.end
            if reading.fraction or reading.in_words
            else reading.start + 1 + (size or "").endswith("L")
        )
        self._keep(Coupling(family=family.id, size=size or text), start, end)
        return True

    def _keep(self, coupling: Coupling, start: int, end: int) -> None:
        self.sized.append(Mention(coupling, Span(start, end, (coupling.family,))))
        insort(self._places, (start, coupling.family))


@cache
def _by_order_code() -> dict[str, Coupling]:
    return {
        row.text("order_code"): Coupling(family=family.id, size=row.key)
        for family in families().values()
        if "order_code" in family.ratings().columns
        for row in family.ratings().rows
    }


def _nearest(forms: list[tuple[int, str]], place: int) -> tuple[int, str]:
    after = bisect_left(forms, (place, ""))
    return min(forms[max(after - 1, 0) : after + 1], key=lambda form: abs(form[0] - place))


def _family_of(span: Span) -> Family:
    return families()[span.meanings[0].split(".")[0]]


def _measures(unit: str) -> bool:
    return unit in DIMENSION_OF or unit in ("h", "shifts", "poles", "starts/h", "cylinders", "V")


def _could_be_size(family: Family, value: float) -> bool:
    numbers = [key[0] for size in family.sizes() if (key := size_key(size))]
    return numbers[0] / 5 <= abs(value) <= min(numbers[-1] * 8, 999)
