"""One HTML file that holds the whole analysis and asks nothing of the network.

It is built as a tree, never as a string, so no text can turn into markup.
"""

import base64
import math
from collections.abc import Iterable, Sequence
from importlib.resources import files
from xml.etree.ElementTree import Element, tostring

from matplotlib.figure import Figure

from ..changepoints.results import PathSegmentation
from ..display import summary, titles
from ..display.axes import position_names
from ..display.colours import segment_colours
from ..display.columns import columns_for
from ..display.ranges import with_doubt
from ..display.repetitions import unshown_repetitions
from ..display.rows import Row, rows_for
from ..display.story import story_lines
from ..display.text import lines
from ..phrases import counted
from ..saved.document import Saved
from ..training.segments import Segment
from ..units import MISSING, plain_number
from .drawing import as_svg
from .elbow import cost_name
from .figure import timeline_figure
from .route import route_figure

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_FIXED = "*"
_Columns = dict[str, Sequence[Element | str]]
"""Each column's cells, by its title."""


def report_html(saved: Saved, *, include_route: bool) -> bytes:
    """Returns the report on an analysis as one self-contained HTML file."""
    analysis, rows = saved.analysis, rows_for(saved)
    title, choice = titles.title(saved), summary.choice(saved)
    route = route_figure(saved) if include_route else None
    figures, story = summary.headline(saved).items(), story_lines(saved)
    key = [f"{_FIXED} This boundary was put there by hand."] if any(row.fixed for row in rows) else []
    head = _tag(
        "head",
        _tag("meta", charset="utf-8"),
        Element("meta", {"http-equiv": "Content-Security-Policy", "content": _POLICY}),
        Element("meta", name="viewport", content="width=device-width, initial-scale=1"),
        _tag("title", title),
        _tag("link", rel="icon", href="data:,"),
        _tag("style", files(__package__).joinpath("report.css").read_text(encoding="utf-8")),
    )
    main = _tag(
        "main",
        _tag("h1", title),
        _tag("p", " · ".join([*summary.occasion(analysis), choice]), class_="muted"),
        *([_tag("p", saved.comment, class_="comment")] if saved.comment else []),
        _tag("p", summary.sentence(saved), class_="sentence"),
        *([_tag("ul", *(_tag("li", text) for text in story), class_="story")] if story else []),
        _tag("dl", *(_tag("div", _tag("dt", name), _tag("dd", value)) for name, value in figures)),
        _picture(timeline_figure(saved, heading=False), f"The timeline, in {choice}."),
        *_section("Repetitions", _repetitions(saved)),
        *_section("Segments", [_segments(saved, rows), *_paragraphs(key)]),
        *_section("Notes", _notes(saved, rows)),
        *_section("Comparison", _paragraphs(summary.comparison(saved))),
        *_section("Time in zones", _zones(saved)),
        *_section("Route", [_picture(route, "The route, north up, from the dot.", "route")] if route else []),
        *_section("About this file", _paragraphs(analysis.warnings)),
        _tag("footer", f"{_method(saved)} {summary.CREDIT}", class_="muted"),
    )
    page = _tag("html", head, _tag("body", main), lang="en-GB")
    return f"<!doctype html>\n{tostring(page, encoding='unicode', method='html')}\n".encode()


def _tag(name: str, /, *content: Element | str, **attributes: str) -> Element:
    """Returns an element whose strings are text. Write `class_` for the attribute `class`."""
    element = Element(name, {key.rstrip("_"): value for key, value in attributes.items()})
    for item in content:
        if not isinstance(item, str):
            element.append(item)
        elif len(element):
            element[-1].tail = lines(item)
        else:
            element.text = lines(item)
    return element


def _section(title: str, content: Sequence[Element]) -> list[Element]:
    """Returns a titled section in a list, or an empty list if there is no content."""
    return [_tag("section", _tag("h2", title), *content)] if content else []


def _paragraphs(texts: Iterable[str]) -> list[Element]:
    """Returns a <p> element for each text."""
    return [_tag("p", text) for text in texts]


def _picture(figure: Figure, description: str, kind: str = "timeline") -> Element:
    """Returns an <img> element that embeds the figure as SVG, with the description as its alt text."""
    source = "data:image/svg+xml;base64," + base64.b64encode(as_svg(figure)).decode()
    return _tag("img", src=source, alt=description, class_=kind)


def _table(heads: Iterable[str], rows: Iterable[Iterable[Element | str]], kind: str) -> Element:
    """Returns an HTML table of these headings and rows, in a box that can scroll."""
    head = _tag("thead", _tag("tr", *(_tag("th", title, scope="col") for title in heads)))
    body = _tag("tbody", *(_tag("tr", *(_tag("td", cell) for cell in row)) for row in rows))
    return _tag("div", _tag("table", head, body, class_=kind), class_="scrolls", tabindex="0")


def _swatch(colour: str, name: str) -> Element:
    """Returns a zone's name with a small patch of its colour before it."""
    return _tag("span", _tag("i", style=f"background:{colour}"), name, class_="zone")


def _zones(saved: Saved) -> list[Element]:
    """Returns the table of time in each zone and a line on their basis, or nothing with no heart rate."""
    analysis, times = saved.analysis, summary.zone_times(saved)
    if not times:
        return []
    rows: list[list[Element | str]] = []
    most = max(share for _, _, share in times)
    for (zone, time, share), colour in zip(times, analysis.zones.colours(saved.display.palette), strict=True):
        bar = _tag("div", class_="bar", style=f"background:{colour};width:{share / most:.1%}")
        rows.append([_swatch(colour, zone.name), zone.span, time, f"{share:.0%}", bar])
    basis = f"Counted second by second. {summary.zone_basis(analysis)} {summary.above_maximum(analysis)}"
    table = _table(("Zone", "Range", "Time", "Share", ""), rows, "zones")
    return [table, _tag("p", basis.strip(), class_="muted")]


def _segments(saved: Saved, rows: Sequence[Row]) -> Element:
    """Returns the table of segments. In an interval session its rows are the repetitions and rests."""
    analysis = saved.analysis
    is_workout = analysis.workout_labels(analysis.segmentation(saved.chosen).changepoints) is not None
    names = [
        _tag(
            "span",
            "" if is_workout and row.label else f"{number} ",
            _tag("span" if is_workout and row.role != "work" else "b", row.label),
            f" {row.name}" if row.name else "",
            *([_tag("small", row.flag)] if row.flag else []),
            class_="name",
        )
        for number, row in enumerate(rows, start=1)
    ]
    columns: _Columns = {"Segment": names, **_figures(saved, [row.segment for row in rows])}
    starts = zip(rows, columns["Start"], strict=True)
    columns["Start"] = [with_doubt(f"{start}{_FIXED * row.fixed}", row.doubt) for row, start in starts]
    if any(row.reason for row in rows):
        columns["Change and cause"] = [_tag("span", row.reason, title=row.change) for row in rows]
    return _table(columns, zip(*columns.values(), strict=True), "segments")


def _repetitions(saved: Saved) -> list[Element]:
    """Returns a table of the session's repetitions, unless the table of segments has them all."""
    analysis = saved.analysis
    repetitions = unshown_repetitions(analysis, analysis.segmentation(saved.chosen).changepoints)
    if not repetitions:
        return []
    numbers = [f"Rep {number + 1}" for number in range(len(repetitions))]
    columns: _Columns = {"Repetition": numbers, **_figures(saved, repetitions)}
    return [_table(columns, zip(*columns.values(), strict=True), "repetitions")]


def _figures(saved: Saved, segments: Sequence[Segment]) -> _Columns:
    """Returns the page's main columns, without those that have no figure for these segments."""
    columns: _Columns = {}
    for column in columns_for(saved.analysis, saved.units):
        cells = list(map(column.text, segments))
        if column.basic and set(cells) != {MISSING}:
            is_zone = column.key == "zone"
            columns[column.title] = (
                list(map(_swatch, segment_colours(saved, segments), cells)) if is_zone else cells
            )
    return columns


def _notes(saved: Saved, rows: Sequence[Row]) -> list[Element]:
    """Returns a heading and a paragraph for each segment that has a note."""
    notes = []
    starts = position_names(saved.analysis.activity, [row.segment.start for row in rows])
    for number, (row, start) in enumerate(zip(rows, starts, strict=True), start=1):
        if row.note:
            heading = f"{row.caption or f'Segment {number}'}, from {start}"
            notes += [_tag("h3", heading), _tag("p", row.note, class_="note")]
    return notes


def _method(saved: Saved) -> str:
    """Says what was minimised, and in what sense the segments on view are the best."""
    analysis = saved.analysis
    detection, segmentation = analysis.detection, analysis.segmentation(saved.chosen)
    count = len(segmentation.changepoints)
    quantiles = f", with {detection.quantiles} quantiles" if detection.quantiles else ""
    cost = f"{cost_name(analysis)}{quantiles}: {segmentation.cost:,.1f}."
    if any(each.changepoints == segmentation.changepoints for each in detection.inherited):
        return f"{cost} An earlier version of npcp chose these segments, and others may cost less."
    conditions = [
        *(["the recognised efforts’ ends"] if detection.ends_fixed and count >= analysis.counts[0] else []),
        *(["the corrections made"] if analysis.corrections.fixed or analysis.corrections.barred else []),
    ]
    given = f"Given {' and '.join(conditions)}, these" if conditions else "These"
    if not isinstance(segmentation, PathSegmentation):
        return f"{cost} {given} segments are the best with {counted(count, 'change')}."
    low, high = (plain_number(each, 4) for each in (segmentation.min_penalty, segmentation.max_penalty))
    upper = "upwards" if math.isinf(segmentation.max_penalty) else f"to {high}"
    return f"{cost} {given} segments are optimal for penalties from {low} {upper}."
