"""The table of segments that `npcp analyse` prints."""

from ..display import summary
from ..display.columns import columns_for, repetition_cells
from ..display.rows import Row, rows_for
from ..display.units import MISSING
from ..saved.document import Saved

_WORD_COLUMNS = ("Zone", "Role", "Name")
_NEIGHBOURS = 3


def table_for(saved: Saved, *, details: bool) -> list[str]:
    """The lines to print."""
    analysis, rows = saved.analysis, rows_for(saved)
    intervals = analysis.intervals(saved.chosen)
    heading = [
        " | ".join([summary.title(analysis), *summary.occasion(analysis)]),
        " | ".join(f"{name} {value}" for name, value in summary.headline(saved).items()),
        summary.choice(saved),
    ]
    blocks = [
        heading,
        _grid(_segment_cells(saved, rows, details)),
        _changes(saved, rows) if details else [],
        summary.workout(saved),
        _grid(repetition_cells(intervals, saved.units)) if details and intervals else [],
        summary.comparison(saved),
        [*_zones(saved), *_alternatives(saved)],
    ]
    return [line for block in blocks if block for line in (*block, "")][:-1]


def _segment_cells(saved: Saved, rows: tuple[Row, ...], details: bool) -> dict[str, list[str]]:
    columns = {"#": [str(number + 1) for number in range(len(rows))]}
    for column in columns_for(saved.analysis, saved.units):
        cells = [column.text(row.segment) for row in rows]
        if column.basic or (details and set(cells) != {MISSING}):
            columns[column.title] = cells
    words = {"Role": [row.role for row in rows], "Name": [row.name for row in rows]}
    return columns | {title: cells for title, cells in words.items() if any(cells)}


def _grid(columns: dict[str, list[str]]) -> list[str]:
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
    return lines


def _zones(saved: Saved) -> list[str]:
    analysis = saved.analysis
    if analysis.activity.heart_rate is None:
        return []
    times = zip(analysis.zones.zones, analysis.time_in_zones(saved.chosen), strict=True)
    correction = " Set yours with --max-hr." if summary.rests_on_assumed_maximum(analysis) else ""
    return [
        "Time in zones: " + ", ".join(f"{zone.name} {saved.units.time(time)}" for zone, time in times) + ".",
        summary.zone_basis(analysis) + correction,
    ]


def _alternatives(saved: Saved) -> list[str]:
    counts = saved.analysis.counts
    shown = counts.index(len(saved.analysis.segmentation(saved.chosen).changepoints))
    nearest = {"fewer": counts[:shown][-_NEIGHBOURS:], "more": counts[shown + 1 :][:_NEIGHBOURS]}
    return [
        f"For {word} segments, try --changepoints {' or '.join(map(str, found))}."
        for word, found in nearest.items()
        if found
    ]
