"""Finds system fonts for the characters that matplotlib's own font lacks, such as Chinese."""

import contextlib
from functools import cache, lru_cache
from pathlib import Path

from matplotlib import font_manager, get_data_path
from matplotlib.font_manager import fontManager, get_font

DEFAULT_FAMILY = "DejaVu Sans"
_DEFAULT_FILE = str(Path(get_data_path(), "fonts", "ttf", "DejaVuSans.ttf"))
_REGULAR_WEIGHT = 400


def families_for(text: str) -> list[str]:
    """Returns the font families that together draw as much of the text as possible, the default first."""
    return list(dict.fromkeys([DEFAULT_FAMILY, *filter(None, map(_family_with, text))]))


def can_draw(character: str) -> bool:
    """Whether any installed font has this character."""
    return _family_with(character) is not None


@lru_cache(maxsize=4096)
def _family_with(character: str) -> str | None:
    """Returns the first family that has this character. System fonts are read only when needed."""
    if ord(character) in _characters_of(_DEFAULT_FILE):
        return DEFAULT_FAMILY
    return next(
        (family for family, file in _system_fonts().items() if ord(character) in _characters_of(file)), None
    )


@cache
def _characters_of(file: str) -> frozenset[int]:
    """Returns the code points that a font file has, or none if it cannot be read."""
    try:
        return frozenset(get_font(file).get_charmap())
    except (OSError, RuntimeError, ValueError):
        return frozenset()


@cache
def _system_fonts() -> dict[str, str]:
    """Returns a file for each installed family, with regular sans-serif families first."""
    # matplotlib keeps its list of fonts on disk, and does not notice one that is installed later.
    listed = {font.fname for font in fontManager.ttflist}
    for path in sorted(set(font_manager.findSystemFonts()) - listed):
        # It refuses fonts of bitmaps, such as colour emoji.
        with contextlib.suppress(OSError, RuntimeError, ValueError, NotImplementedError):
            fontManager.addfont(path)
    fonts = [
        font
        for font in fontManager.ttflist
        if font.style == "normal"
        and not Path(font.fname).is_relative_to(get_data_path())
        # A "last resort" font has every character, and draws each as a box.
        and "lastresort" not in font.name.lower().replace(" ", "")
    ]
    fonts.sort(key=lambda font: (font.weight != _REGULAR_WEIGHT, "Serif" in font.name, font.name))
    files: dict[str, str] = {}
    for font in fonts:
        files.setdefault(font.name, font.fname)
    return files
