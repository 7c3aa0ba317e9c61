"""The spaces of a sentence at which a line must not end."""

import re

from fluidsym.reading.values.unit_table import SPELLINGS
from fluidsym.render.maths.boxes import NO_BREAK

_INSIDE_A_NUMBER = r"(?<=[0-9]) (?=[0-9]{3}\b|[×x·*] ?10)|(?<=[0-9] [×x·*]) (?=10)"
_AT_FRENCH_PUNCTUATION = r" (?=[:;?!»%](?!\w))|(?<=«) "
_ROUND_EQUALS = r" (?== )|(?<= =) "
_TIED = re.compile("|".join((_INSIDE_A_NUMBER, _AT_FRENCH_PUNCTUATION, _ROUND_EQUALS)))
_AFTER_A_NUMBER = re.compile(r"(?<=[0-9⁰¹²³⁴-⁹]) (?!in (?:the|all|an?|both|each)\b)(?=(°|[A-Za-zµà-ÿ₂]++)(?![’']))")


def tied(text: str) -> str:
    """With no-break spaces there."""
    text = _TIED.sub(NO_BREAK, text)
    return _AFTER_A_NUMBER.sub(lambda found: NO_BREAK if _is_unit(found[1]) else " ", text)


def _is_unit(word: str) -> bool:
    """It may end with the mark of a gauge or an absolute pressure, as psig does."""
    return word in SPELLINGS or (len(word) > 3 and word[-1] in "ga" and word[:-1] in SPELLINGS)
