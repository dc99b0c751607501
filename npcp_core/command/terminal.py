"""Printing that neither a file's text nor the console's encoding can upset."""

from typing import TextIO

from tqdm import tqdm

from ..display.text import one_line

_PLAIN = str.maketrans({"–": "-", "−": "-", "×": "x", "’": "'", "“": '"', "”": '"', "…": "..."})


def say(line: str, stream: TextIO) -> None:
    """Print one line, above the progress bar if there is one."""
    line, encoding = one_line(line), stream.encoding or "utf-8"
    try:
        line.encode(encoding)
    except UnicodeEncodeError:
        line = line.translate(_PLAIN).encode(encoding, "replace").decode(encoding)
    tqdm.write(line, file=stream)
