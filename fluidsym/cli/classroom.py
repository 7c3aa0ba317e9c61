"""The outputs that `variants` and `grade` share: a file for each student, and notes."""

import re
import sys
from collections.abc import Iterable
from pathlib import Path

from fluidsym.cli.running import show
from fluidsym.messages import Message, Unreadable

EACH_STUDENT = "{id}"  # in the name of an output: one file for each student
TABLE_FORMATS = ("csv", "xlsx", "json")


def files_for(pattern: Path, ids: Iterable[str]) -> list[Path]:
    """A name for each, in the pattern's own folder whatever the id holds, and distinct on any file system."""
    if EACH_STUDENT in str(pattern.parent):
        raise Unreadable("variants.id_in_folder", part=str(pattern), example=f"sheets/{EACH_STUDENT}.pdf")
    files: dict[str, Path] = {}
    for student in ids:
        safe = re.sub(r"[^\w@.-]+", "_", student)[:60].strip("._-") or "_"
        safe = re.sub(r"(?i)^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)", r"\1_", safe)  # devices, on Windows
        names = (pattern.name.replace(EACH_STUDENT, safe + f"-{n}" * (n > 1)) for n in range(1, len(files) + 2))
        name = next(each for each in names if each.casefold() not in files)
        files[name.casefold()] = pattern.with_name(name)
    try:
        pattern.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise Unreadable("file.unwritable", part=str(pattern.parent), reason=error.strerror or "") from None
    return list(files.values())


def tell(notes: Iterable[Message], lang: str) -> None:
    """On standard error, so that a table on standard output stays a table."""
    from fluidsym.render.wording import say

    for note in notes:
        show(say(note, lang), sys.stderr)
