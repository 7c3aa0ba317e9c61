"""Run fluidsym or its tests from a fresh clone, setting up `.venv` first if need be.

python run.py solve FILE.fluid     any arguments go to the fluidsym command
python run.py test [ARGUMENTS]     the tests; the arguments go to pytest
"""

# Python 3.7 to 3.10 must be able to parse this file, so that it reaches the message about its version.
from __future__ import annotations

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

OLDEST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / "Scripts" / "python.exe" if os.name == "nt" else VENV / "bin" / "python"
STAMP = VENV / "fluidsym-installed.txt"  # a fingerprint of the project, then the extras installed for it
TEST_EXTRAS = {"all", "test"}
# How the names of the formats and outputs that use an extra end.
EXTRA_ENDINGS = ("pdf", "docx", "html", ".htm", ".xlsx", ".svg", ".png", ".tex", ".md", ".xml")


def fingerprint() -> str:
    """The folder counts too, because an editable install points at it."""
    return hashlib.sha256(os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()


def last_install() -> tuple[str, set[str]]:
    words = STAMP.read_text(encoding="utf-8").split() if STAMP.exists() else []
    return (words[0], set(words[1:])) if words else ("", set())


def set_up_step(doing: str, command: list[str | Path], advice: str) -> None:
    print(f"run.py: {doing}...", file=sys.stderr, flush=True)
    if subprocess.call(command, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=sys.stderr) != 0:
        sys.exit(f"run.py: {doing} failed, for the reason above. {advice}")


def has_pip() -> bool:
    return PYTHON.exists() and subprocess.run([PYTHON, "-m", "pip", "--version"], capture_output=True).returncode == 0


def set_up(extras: set[str]) -> None:
    installed_for, installed_extras = last_install()
    if PYTHON.exists() and installed_for == fingerprint() and extras <= installed_extras:
        return
    # A set-up that is cut short must not pass for a finished one.
    STAMP.unlink(missing_ok=True)
    if not has_pip():
        set_up_step(
            "creating .venv",
            [sys.executable, "-m", "venv", "--clear", VENV],
            "On Debian or Ubuntu, install the package python3-venv and try again.",
        )
    wanted = sorted(extras | installed_extras)
    target = f".[{','.join(wanted)}]" if wanted else "."
    set_up_step(
        "installing fluidsym and its dependencies",
        [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", target],
        f"Check your network connection and try again; if that fails too, delete {VENV} first.",
    )
    STAMP.write_text(" ".join([fingerprint(), *wanted]), encoding="utf-8")


def run(arguments: list[str], folder: Path | None = None) -> int:
    # Ctrl-C reaches the child too, which decides when to stop and with what exit code.
    signal.signal(signal.SIGINT, lambda *_: None)
    code = subprocess.call([PYTHON, *arguments], cwd=folder)
    return code if code >= 0 else 128 - code  # as a shell reports death by a signal


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        needed, found = (".".join(map(str, version[:2])) for version in (OLDEST_PYTHON, sys.version_info))
        sys.exit(f"run.py: fluidsym needs Python {needed} or later, and this is Python {found}.")
    if arguments[:1] == ["test"]:
        set_up(TEST_EXTRAS)
        return run(["-m", "pytest", "-n", "auto", *arguments[1:]], ROOT)
    needs_extras = arguments[:1] == ["serve"] or any(each.lower().endswith(EXTRA_ENDINGS) for each in arguments)
    set_up({"all"} if needs_extras else set())
    return run(["-m", "fluidsym", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
