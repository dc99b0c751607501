"""The formats in which an analysis can be taken away.

The command's help lists them, and must not wait for NumPy, so a writer is imported when it is used.
"""

import json
import re
import unicodedata
from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol

from ..errors import NpcpError

if TYPE_CHECKING:
    from ..saved.document import Saved


@dataclass(frozen=True)
class Format:
    title: str
    suffix: str
    media_type: str


FORMATS = {
    "csv": Format("Segments (CSV)", ".segments.csv", "text/csv"),
    "png": Format("Figure (PNG)", ".png", "image/png"),
    "svg": Format("Figure (SVG)", ".svg", "image/svg+xml"),
    "html": Format("Report (HTML)", ".html", "text/html"),
    "page": Format("Interactive page (HTML)", ".page.html", "text/html"),
    "fit": Format("Activity with these laps (FIT)", ".laps.fit", "application/vnd.ant.fit"),
    "json": Format("Saved analysis (JSON)", ".npcp.json", "application/json"),
    "splits": Format("Splits (CSV)", ".splits.csv", "text/csv"),
}

_INPUT_SUFFIXES = re.compile(r"(\.(fit|tcx|gpx|csv|tsv|txt|gz|zip|npcp|json)){1,3}$", re.IGNORECASE)
_WINDOWS_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)
_LONGEST_STEM_BYTES = 120


@dataclass(frozen=True)
class Export:
    file_name: str
    media_type: str
    content: bytes
    warning: str = ""
    """What the user should be told about this file, if anything."""

    @property
    def suffix(self) -> str:
        """The file's name from its first dot on, such as ".npcp.json"."""
        return self.file_name[self.file_name.index(".") :]


class PageWriter(Protocol):
    """Writes the interactive page. That is made of the dashboard's panels, so the dashboard supplies it."""

    def __call__(self, saved: "Saved", *, include_route: bool) -> bytes: ...


def export(
    saved: "Saved", format: str, *, include_route: bool = False, write_page: PageWriter | None = None
) -> Export:
    """Returns the analysis as a file of this format.

    `include_route` applies to the report and the page. The JSON and FIT files always hold the route.
    """
    if format not in FORMATS:
        raise NpcpError(f"There is no such export format. Choose from {', '.join(FORMATS)}.")
    name = file_stem(_file_title(saved)) + FORMATS[format].suffix
    content = _content(saved, format, include_route, write_page)
    return Export(name, FORMATS[format].media_type, content, _warning(saved, format))


def file_stem(name: str) -> str:
    """Reduces a name to letters, digits, underscores and hyphens, which are safe on any disk and shell."""
    name = _INPUT_SUFFIXES.sub("", unicodedata.normalize("NFKC", name))
    words = re.sub(r"\W+", "-", name).encode()[:_LONGEST_STEM_BYTES].decode(errors="ignore")
    stem = words.strip("-") or "activity"
    return f"activity-{stem}" if _WINDOWS_DEVICE.fullmatch(stem) else stem


def _file_title(saved: "Saved") -> str:
    """Returns the title for a file's name. A generic one, such as "Morning run", gets the date too."""
    from ..display.dates import day
    from ..display.titles import given_title, plain_title

    activity = saved.analysis.activity
    start = day(activity)
    return given_title(saved) or f"{plain_title(activity)} {start.date() if start else ''}"


def _warning(saved: "Saved", format: str) -> str:
    """Returns a warning of characters that a PNG or SVG figure has no font for, or ""."""
    if format not in ("png", "svg"):
        return ""
    from .heading import missing_font_warning

    return missing_font_warning(saved)


def _content(saved: "Saved", format: str, include_route: bool, write_page: PageWriter | None) -> bytes:
    """Returns the bytes of the export in this format, importing only the writer that it needs."""
    match format:
        case "json":
            from ..saved.document import to_document

            return json.dumps(to_document(saved), allow_nan=False, separators=(",", ":")).encode()
        case "csv":
            from .spreadsheet import segments_csv

            return segments_csv(saved)
        case "splits":
            from .spreadsheet import splits_csv

            return splits_csv(saved)
        case "fit":
            from .fit import activity_fit

            return activity_fit(saved)
        case "html":
            from .report import report_html

            return report_html(saved, include_route=include_route)
        case "page":
            if write_page is None:
                raise TypeError("The interactive page needs the argument write_page.")
            return write_page(saved, include_route=include_route)
        case _:
            from .drawing import as_png, as_svg
            from .figure import timeline_figure

            return (as_png if format == "png" else as_svg)(timeline_figure(saved))
