"""What is wrong with an input, as text that points at the place."""

import re
from collections.abc import Iterable

from fluidsym.messages import Fault, Message, Place
from fluidsym.render.maths.boxes import printable
from fluidsym.render.text import columns
from fluidsym.render.wording import say

_EXCERPT = 100  # characters of a faulty line


def fault_text(faults: Iterable[Fault], lang: str) -> str:
    """Each fault with its place, its line underlined, and its cause."""
    return "\n\n".join("\n".join((*_located(fault.place, lang), say(fault.message, lang))) for fault in faults)


def _located(place: Place | None, lang: str) -> list[str]:
    if place is None:
        return []
    key = "layout.place" if place.file and place.line else "layout.line" if place.line else "layout.file"
    where = [say(Message(key, file=place.file, line=str(place.line)), lang)] if place.file or place.line else []
    text = re.sub(r"\s", " ", printable(place.text)).strip()
    if not text:
        return where
    part = re.sub(r"\s", " ", printable(place.part)).strip()
    # A name is looked for as a whole word first: the m of "5 m", not that of "name".
    found = re.search(rf"(?<![^\W\d]){re.escape(part)}(?!\w)", text) or re.search(re.escape(part), text)
    start, end = found.span() if part and found else (0, len(text))
    left = max(0, start - _EXCERPT // 2) if len(text) > _EXCERPT else 0
    before = "…" * (left > 0) + text[left:start]
    shown = before + text[start : left + _EXCERPT] + "…" * (len(text) > left + _EXCERPT)
    underline = " " * columns(before) + "^" * max(1, columns(text[start : min(end, left + _EXCERPT)]))
    return [*where, f"    {shown}", f"    {underline}"]
