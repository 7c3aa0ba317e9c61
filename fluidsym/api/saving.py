"""An output is written whole or not at all, and never over an input."""

import os
import shutil
import stat
from collections.abc import Iterable
from pathlib import Path

from fluidsym.messages import Unreadable


def write_safely(path: Path | str, data: bytes, inputs: Iterable[Path | str] = ()) -> None:
    """Replace `path` in one move, unless it is one of the `inputs`."""
    name = str(path)
    try:
        if not os.path.exists(path):
            _replace(Path(path).resolve(), data)
        elif any(os.path.exists(each) and os.path.samefile(path, each) for each in inputs):
            raise Unreadable("file.is_input", part=name)
        elif os.path.isdir(path):
            raise Unreadable("file.folder", part=name)
        elif stat.S_ISREG(os.stat(path).st_mode):
            _replace(Path(path).resolve(), data)
        else:  # a device or a pipe must not be replaced by a file
            Path(path).write_bytes(data)
    except FileNotFoundError:
        raise Unreadable("file.no_folder", part=name) from None
    except (OSError, ValueError, RuntimeError) as error:
        raise Unreadable("file.unwritable", part=name, reason=getattr(error, "strerror", "") or str(error)) from None


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".{os.urandom(8).hex()}.part")
    try:
        with open(draft, "xb") as file:
            file.write(data)
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)
