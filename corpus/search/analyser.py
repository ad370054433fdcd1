"""Turns text into the terms that keyword search compares."""

import re
import unicodedata
from functools import lru_cache

import Stemmer

from corpus.text import Language, fold

_STOP_WORDS: dict[Language, str] = {
    "pt": """
        a ao aos aqui as ate cada com como consigo da das de dela dele deles deve devem devo do dos e ela
        ele eles em entre era essa esse esta estao este eu existe faco favor faz fazer foi for gostaria ha
        isso isto ja la lhe mais mas me meu meus minha minhas muito na nao nas nem no nos nossa nosso num
        numa o onde os ou para pela pelas pelo pelos pode podem por porque posso pra precisa preciso pro q
        quais qual quando quanta quantas quanto quantos que quem quero saber sao se ser seu seus so sobre sua
        suas tambem tem tenho ter um uma umas uns vai voce vou""",
    "en": """
        a about also am an and any are as at be been but by can could did do does for from get had has have
        how i if in into is it its just know many me much must my need no not of on or our please s should so
        some t tell than that the their them then there these they this those to us want was we were what when
        where which who why will with would you your""",
}
_STOPPED = {language: frozenset(words.split()) for language, words in _STOP_WORDS.items()}

# Snowball needs the accents that people leave out, and does not know the irregular plurals.
_PORTUGUESE_ENDINGS = (
    ("coes", "ção"),
    ("cao", "ção"),
    ("oes", "ao"),
    ("ns", "m"),
    ("veis", "vel"),
    ("eis", "el"),
    ("ais", "al"),
    ("encia", "ência"),
    ("encias", "ência"),
)
_WORD = re.compile(r"[^\W_]+(?:(?<=\d)[.,]\d+)*")
_RUN = re.compile(r"\d+(?:\.\d+)*|[^\W\d]+")


def terms(text: str, language: Language) -> list[str]:
    words = _WORD.findall(unicodedata.normalize("NFC", text))
    return [term for word in words for term in _word_terms(word, language)]


@lru_cache(maxsize=50_000)
def _word_terms(word: str, language: Language) -> tuple[str, ...]:
    word = fold(word).replace(",", ".")
    if word in _STOPPED[language]:
        return ()
    if word.isalpha():
        return (_stem(word, language),)
    # A code counts whole and in parts, so that "MX45", "MX 45" and "MX-45" find one another.
    parts = [part for part in _RUN.findall(word) if len(part) > 1]
    return tuple(dict.fromkeys([word, *(_stem(part, language) for part in parts)]))


def _stem(word: str, language: Language) -> str:
    if language == "pt":
        for ending, regular in _PORTUGUESE_ENDINGS:
            if word.endswith(ending):
                word = word.removesuffix(ending) + regular
                break
    # A stemmer is not thread-safe, and one without a cache costs next to nothing to make.
    return fold(Stemmer.Stemmer(language, 0).stemWord(word))
