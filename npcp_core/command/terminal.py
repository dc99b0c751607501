"""Prints text safely, whatever characters it holds and whatever the console's encoding."""

import sys
from typing import Self, TextIO

from ..display.text import one_line

_PLAIN = str.maketrans({"–": "-", "−": "-", "×": "x", "’": "'", "“": '"', "”": '"', "…": "..."})


def say(line: str, stream: TextIO) -> None:
    """Print one line, above the progress bar if there is one."""
    line, encoding = one_line(line), stream.encoding or "utf-8"
    try:
        line.encode(encoding)
    except UnicodeEncodeError:
        line = line.translate(_PLAIN).encode(encoding, "replace").decode(encoding)
    if bars := sys.modules.get("tqdm"):
        bars.tqdm.write(line, file=stream)
    else:
        print(line, file=stream)


class Progress:
    """A bar of files, shown on a terminal only. tqdm is imported only then."""

    def __init__(self, files: int, *, wanted: bool) -> None:
        self._bar = None
        if wanted and sys.stderr.isatty():
            from tqdm import tqdm

            self._bar = tqdm(total=files, unit="file", leave=False)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def lengthen(self, files: int) -> None:
        """Add this many files to the progress bar's total."""
        if self._bar is not None:
            self._bar.total = (self._bar.total or 0) + files

    def advance(self) -> None:
        """Move the progress bar on by one file."""
        if self._bar is not None:
            self._bar.update()
