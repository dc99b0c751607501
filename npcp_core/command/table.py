"""The table of segments that `npcp analyse` prints."""

import textwrap

from ..exports import summary
from ..exports.columns import columns_for
from ..exports.rows import Row, rows_for
from ..saved import Saved

_WIDTH = 100
_WORD_COLUMNS = ("Zone", "Role", "Name")


def table_for(saved: Saved, *, details: bool) -> list[str]:
    """The lines to print."""
    analysis, rows = saved.analysis, rows_for(saved)
    figures = [f"{name} {value}" for name, value in summary.headline(saved).items()]
    counts = ", ".join(map(str, analysis.counts))
    paragraphs = [
        *summary.workout(saved),
        *(_zones(saved) if analysis.activity.heart_rate is not None else ()),
        *summary.comparison(saved),
        f"For fewer or more segments, set --changepoints to one of {counts}.",
    ]
    return [
        " | ".join([summary.title(analysis), *summary.occasion(analysis)]),
        " | ".join(figures),
        summary.choice(saved),
        "",
        *_grid(saved, rows, details),
        "",
        *(_changes(saved, rows) if details else ()),
        *(line for paragraph in paragraphs for line in textwrap.wrap(paragraph, _WIDTH)),
    ]


def _grid(saved: Saved, rows: tuple[Row, ...], details: bool) -> list[str]:
    columns = {"#": [str(number + 1) for number in range(len(rows))]}
    for column in columns_for(saved.analysis, saved.units):
        if column.basic or details:
            columns[column.title] = [column.text(row.segment) for row in rows]
    for title, cells in {"Role": [row.role for row in rows], "Name": [row.name for row in rows]}.items():
        if any(cells):
            columns[title] = cells
    padded = []
    for title, cells in columns.items():
        width = max(map(len, [title, *cells]))
        pad = str.ljust if title in _WORD_COLUMNS else str.rjust
        padded.append([pad(cell, width) for cell in (title, *cells)])
    return ["  ".join(line).rstrip() for line in zip(*padded, strict=True)]


def _changes(saved: Saved, rows: tuple[Row, ...]) -> list[str]:
    lines = []
    for row in rows:
        start = f"{saved.units.time(row.segment.start_s):>8}  "
        if row.firmness is not None:
            lines.append(f"{start}{row.change} Firmness {row.firmness:.0%}.")
        if row.note:
            lines.append(f"{start}Note: {row.note}")
    return [*lines, ""] if lines else []


def _zones(saved: Saved) -> list[str]:
    analysis = saved.analysis
    times = zip(analysis.zones.zones, analysis.time_in_zones(saved.chosen), strict=True)
    correction = " Set yours with --max-hr." if "(assumed)" in summary.zone_basis(analysis) else ""
    return [
        "Time in zones: " + ", ".join(f"{zone.name} {saved.units.time(time)}" for zone, time in times) + ".",
        summary.zone_basis(analysis) + correction,
    ]
