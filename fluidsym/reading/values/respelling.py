"""The rarer ways of writing a value, rewritten in the usual way: 1.013,25 hPa, 1.12(10⁻³) Pa·s, 5 ft 6 in.

The result counts only if it is a number and a unit. An expression is read from its own text.
"""

import re
from decimal import Decimal

from fluidsym.reading.pasted import MINUS_SIGNS, RAISED_DIGITS, plain_characters, rewrites, rewritten

_LONGEST = 120  # no value is longer, so the patterns need not be linear
_USUAL = re.compile(r"-?[0-9]++(?:\.[0-9]++)?(?: (?:[mck]?m|[lL]/s|m3/[sh]|k?Pa|bar))?|[^\W\d].*+", re.ASCII)
_MINUS, _RAISED = f"[{MINUS_SIGNS}]", f"[{RAISED_DIGITS}]"
# The units of values that are tiny in SI. Before any other, as in 10 - 3 m, the sign may be a subtraction.
_BEFORE_TINY_UNIT = r"(?= ?(?:m ?\^?[23²³]|Pa[ .·-]?s|Pl|kg[/ .·]m|N[ .·-]?s))"
_SMALL = r"([0-9]{1,2}(?:[.,][0-9]{1,2})?)"
_INCHES = r"""(?:in\.?|inch(?:es)?|["″”]|'')"""
_VACUUM = re.compile(r"(.*[^\s(]) ?(?: |\()(?:vacuum|vac|of vacuum|de vide|de dépression)\)?", re.IGNORECASE)


def _in_smaller_unit(found: re.Match[str], ratio: int) -> Decimal:
    return int(found[1]) * ratio + Decimal(found[2].replace(",", "."))


def _seconds(found: re.Match[str]) -> str:
    return f"{(int(found[1]) * 60 + int(found[2])) * 60 + int(found[3])} s"


_FIGURES = rewrites(
    (r"^[1-9][0-9]{0,2}(?:['’_][0-9]{3})+(?![0-9])", lambda found: re.sub("['’_]", " ", found[0])),
    (
        r"^[1-9][0-9]{0,2}(?:(?:\.[0-9]{3})+(?=,[0-9])|(?:\.[0-9]{3}){2,}(?<!\.10[1-9])(?<!\.101[0-2])(?![0-9.]))",
        lambda found: found[0].replace(".", ""),
    ),
    # LaTeX puts a space after a decimal comma.
    (rf"^0, (?=[0-9])|^[0-9], (?=[0-9]+ ?[.×x·] ?10(?:\^|{_MINUS}|⁻|{_RAISED}))", lambda found: found[0].rstrip()),
    (rf"(?<=[0-9]) ?[eE]\^?((?:{_MINUS}|\+)?[0-9]+)(?= [^\W\d])", r"e\1"),
    (rf"(?<=[0-9]) E((?:{_MINUS}|\+)[0-9]+)$", r"e\1"),
    (rf"(?<=[0-9]) ?\(10\)(?=[\^⁻]|{_RAISED})", " × 10"),
    (rf"(?<=[0-9]) ?\((10(?:\^{_MINUS}?[0-9]+|⁻?{_RAISED}+|[1-9]))\)(?= ?[^\W\d])", r" × \1"),
    (rf"(?<=[0-9]) ?\((10{_MINUS}[0-9]+)\){_BEFORE_TINY_UNIT}", r" × \1"),
    (r"(?<=10)⁻(?=[0-9])", "^-"),
    (rf"(?<=10) ?\^ ?{_MINUS} (?=[0-9])", "^-"),
    (rf"(?<=[.×x·\s]10) ?{_MINUS} ([0-9]{{1,2}}){_BEFORE_TINY_UNIT}", r"-\1"),
    (r"(?<=[.×x·\s]10)\+([0-9]{1,2})(?= ?Pa\b)", r"^\1"),
    (rf"^10 ?{_MINUS} ?([1-9]){_BEFORE_TINY_UNIT}", r"10^-\1"),
)
_UNITS = rewrites(
    (rf"^([0-9]+){_MINUS}([0-9]+/[0-9]+ ?-?{_INCHES})$", r"\1 \2"),
    (r"""^([0-9]+) ?["″”] ?([0-9]/[0-9]+)$""", r"\1 \2 in"),
    (rf"(?<=[0-9]){_MINUS}(in|inch|ft|foot|[mck]m|met(?:er|re))\.?$", r" \1"),
    (
        rf"^([0-9]{{1,6}}) ?(?:ft\.?|feet|foot|['′’]) ?-?{_SMALL} ?{_INCHES}$",
        lambda found: f"{_in_smaller_unit(found, 12)} in",
    ),
    (r"^([0-9]{1,6}) ?h ?([0-5]?[0-9]) ?(?:min|mn) ?([0-5]?[0-9]) ?s$", _seconds),
    (
        rf"^([0-9]{{1,6}}) ?h ?{_SMALL}(?: ?(?:min|mn)|(?<=[h ][0-5][0-9]))$",
        lambda found: f"{_in_smaller_unit(found, 60)} min",
    ),
    (
        rf"^([0-9]{{1,6}}) ?(?:min|mn) ?{_SMALL}(?: ?s(?:ec)?|(?<=[n ][0-5][0-9]))$",
        lambda found: f"{_in_smaller_unit(found, 60)} s",
    ),
    (rf"^([0-9]{{1,3}}) ?° ?{_SMALL} ?['′’]$", lambda found: f"{_in_smaller_unit(found, 60) / 60:.5f}°"),
    (r"(?<=[0-9])(?: 0| ?[o⁰])(?=[CF]$)", " °"),
    (r"^([^()a-df-wyzA-DF-Z]*[0-9]) ?\(([^()0-9][^()]*)\)$", r"\1 [\2]"),
    (r"(?i)^(0(?:[.,]0+)?) \[?(gauge|gage|rel|relatif|relative|abs)\]?$", r"\1 Pa \2"),
    (r"(?<=in)\.(?=[23²³])", ""),
    # A PDF sets an exponent off with spaces: kg.m - 3.
    (rf"(?<![^\W\d])([mcd]?m|s|h|min|kg|ft|in) (?:({_MINUS}) ?)?([1-4])(?= ?(?:$|[/.·]|[a-z]))", r"\1\2\3"),
)


def respelt(text: str) -> str:
    text = text.strip()
    if len(text) > _LONGEST or _USUAL.fullmatch(text):
        return text
    text = " ".join(plain_characters(text).split())
    sign = re.match(rf"(?:{_MINUS}|\+)?", text)
    assert sign
    rest = text[sign.end() :].lstrip()
    if not sign[0] and (vacuum := _VACUUM.fullmatch(rest)):
        return f"-{respelt(vacuum[1])} gauge"
    return sign[0] + rewritten(rewritten(rest, _FIGURES), _UNITS)
