"""The table of segments that `npcp analyse` prints."""

from collections.abc import Sequence

from ..display import summary
from ..display.axes import position_names
from ..display.columns import columns_for
from ..display.repetitions import unshown_repetitions
from ..display.rows import Row, rows_for
from ..display.story import story_lines
from ..display.titles import title
from ..saved.document import Saved
from ..training.segments import Segment
from ..units import MISSING

_WORD_COLUMNS = ("Sport", "Zone", "Label", "Change", "Timing", "Remark", "Name")
_FIXED = "*"
_NEIGHBOURS = 3


def table_for(saved: Saved, *, details: bool) -> list[str]:
    """The lines to print for an analysis: its sentence and story, the table, the zones and hints."""
    analysis, rows = saved.analysis, rows_for(saved)
    heading = [
        summary.sentence(saved),
        *story_lines(saved),
        *filter(None, [saved.comment]),
        " | ".join([title(saved), *summary.occasion(analysis)]),
        " | ".join(f"{name} {value}" for name, value in summary.headline(saved).items()),
        summary.choice(saved),
    ]
    blocks = [
        heading,
        [*grid(_segment_cells(saved, rows, details)), *_legend(rows)],
        _changes(saved, rows) if details else [],
        _hidden_repetitions(saved, details),
        summary.comparison(saved),
        [*_zones(saved), *_alternatives(saved)],
    ]
    return [line for block in blocks if block for line in (*block, "")][:-1]


def _segment_cells(saved: Saved, rows: tuple[Row, ...], details: bool) -> dict[str, list[str]]:
    """The table's cells, by the title of their column."""
    columns = {"#": [str(number + 1) for number in range(len(rows))]}
    columns |= _figures(saved, [row.segment for row in rows], details)
    if any(row.fixed for row in rows):
        starts = zip(rows, columns["Start"], strict=True)
        columns["Start"] = [f"{_FIXED}{start}" if row.fixed else start for row, start in starts]
    words = {
        "Label": [row.label for row in rows],
        "Change": [row.reason for row in rows],
        "Timing": [row.doubt for row in rows],
        "Remark": [row.flag for row in rows],
        "Name": [row.name for row in rows],
    }
    return columns | {heading: cells for heading, cells in words.items() if any(cells)}


def _figures(saved: Saved, segments: Sequence[Segment], details: bool) -> dict[str, list[str]]:
    """By title, the cells of each column that is wanted and has any figure for these segments."""
    wanted = (each for each in columns_for(saved.analysis, saved.units) if each.basic or details)
    cells = {column.title: list(map(column.text, segments)) for column in wanted}
    return {heading: texts for heading, texts in cells.items() if set(texts) != {MISSING}}


def _legend(rows: tuple[Row, ...]) -> list[str]:
    """The line that explains the mark on fixed boundaries, if there are any."""
    return [f"{_FIXED} marks a boundary that you fixed."] if any(row.fixed for row in rows) else []


def _hidden_repetitions(saved: Saved, details: bool) -> list[str]:
    """Where the segments are not the session's repetitions, say how to see those, or list them."""
    analysis = saved.analysis
    repetitions = unshown_repetitions(analysis, analysis.segmentation(saved.chosen).changepoints)
    if not repetitions:
        return []
    if details:
        numbers = [f"Rep {number + 1}" for number in range(len(repetitions))]
        return grid({"Repetition": numbers, **_figures(saved, repetitions, details)})
    if analysis.detection.signal == "heart-rate":
        return ["Heart rate lags, so these segments are not the repetitions. To see those, add --by auto."]
    return ["These segments are not the repetitions. To list those, add --details."]


def grid(columns: dict[str, list[str]]) -> list[str]:
    """Lay columns out as lines of text, with words to the left and figures to the right."""
    padded = []
    for heading, cells in columns.items():
        width = max(map(len, [heading, *cells]))
        pad = str.ljust if heading in _WORD_COLUMNS else str.rjust
        padded.append([pad(cell, width) for cell in (heading, *cells)])
    return ["  ".join(line).rstrip() for line in zip(*padded, strict=True)]


def _changes(saved: Saved, rows: tuple[Row, ...]) -> list[str]:
    """A line for each change's sentence and each note, after its time."""
    lines = []
    starts = position_names(saved.analysis.activity, [row.segment.start for row in rows])
    for row, position in zip(rows, starts, strict=True):
        start = f"{position:>8}  "
        if row.change:
            lines.append(f"{start}{row.change}")
        if row.note:
            lines.append(f"{start}Note: {row.note}")
    return lines


def _zones(saved: Saved) -> list[str]:
    """The lines on the time in each zone and on what the zones are based on."""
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
