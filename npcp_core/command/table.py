"""The table of segments that `npcp analyse` prints."""

from ..display import summary
from ..display.columns import columns_for, repetition_cells
from ..display.rows import Row, rows_for
from ..display.titles import title
from ..saved.document import Saved
from ..units import MISSING

_WORD_COLUMNS = ("Sport", "Zone", "Role", "Name")
_FIXED = "*"
_NEIGHBOURS = 3


def table_for(saved: Saved, *, details: bool) -> list[str]:
    """The lines to print."""
    analysis, rows = saved.analysis, rows_for(saved)
    intervals = analysis.intervals(saved.chosen)
    heading = [
        summary.sentence(saved),
        " | ".join([title(saved), *summary.occasion(analysis)]),
        " | ".join(f"{name} {value}" for name, value in summary.headline(saved).items()),
        summary.choice(saved),
    ]
    blocks = [
        heading,
        [*_grid(_segment_cells(saved, rows, details)), *_legend(rows)],
        _changes(saved, rows) if details else [],
        [*summary.workout(saved), *_advice(saved, rows)],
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
    if any(row.fixed for row in rows):
        starts = zip(rows, columns["Start"], strict=True)
        columns["Start"] = [f"{_FIXED}{start}" if row.fixed else start for row, start in starts]
    words = {"Role": [row.label for row in rows], "Name": [row.name for row in rows]}
    return columns | {heading: cells for heading, cells in words.items() if any(cells)}


def _legend(rows: tuple[Row, ...]) -> list[str]:
    return [f"{_FIXED} marks a boundary that you fixed."] if any(row.fixed for row in rows) else []


def _advice(saved: Saved, rows: tuple[Row, ...]) -> list[str]:
    analysis = saved.analysis
    if (
        not analysis.session.intervals
        or analysis.detection.signal != "heart-rate"
        or any(row.label for row in rows)
    ):
        return []
    return ["Heart rate lags, so these segments are not the repetitions. To see those, add --by auto."]


def _grid(columns: dict[str, list[str]]) -> list[str]:
    padded = []
    for heading, cells in columns.items():
        width = max(map(len, [heading, *cells]))
        pad = str.ljust if heading in _WORD_COLUMNS else str.rjust
        padded.append([pad(cell, width) for cell in (heading, *cells)])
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
    times = ", ".join(f"{zone.name} ({zone.span}) {time}" for zone, time, _ in summary.zone_times(saved))
    basis = f"{summary.zone_basis(analysis)} {summary.above_maximum(analysis)}".strip()
    is_doubtful = summary.rests_on_assumed_maximum(analysis) or summary.above_maximum(analysis)
    return [f"Time in zones: {times}.", basis + (" Set yours with --max-hr." if is_doubtful else "")]


def _alternatives(saved: Saved) -> list[str]:
    """Point to the nearest counts on the path, and to the free path where this one has fixed ends."""
    analysis = saved.analysis
    shown = len(analysis.segmentation(saved.chosen).changepoints)
    nearest = {
        "fewer": [count for count in analysis.counts if count < shown][-_NEIGHBOURS:],
        "more": [count for count in analysis.counts if count > shown][:_NEIGHBOURS],
    }
    lines = [
        f"For {word} segments, try --changepoints {' or '.join(map(str, found))}."
        for word, found in nearest.items()
        if found
    ]
    if analysis.detection.ends_fixed and shown >= analysis.counts[0]:
        lines.append("The ends of the recognised efforts are fixed. To search without them, add --free-path.")
    return lines
