"""One HTML file that holds the whole analysis and asks nothing of the network.

It is built as a tree, never as a string, so no text can turn into markup.
"""

import base64
import math
from collections.abc import Iterable, Sequence
from importlib.resources import files
from xml.etree.ElementTree import Element, tostring

from matplotlib.figure import Figure

from ..display import summary, titles
from ..display.colours import segment_colours
from ..display.columns import columns_for, repetition_cells
from ..display.rows import Row, rows_for
from ..display.text import lines
from ..saved.document import Saved
from ..units import MISSING
from .drawing import as_svg
from .figure import timeline_figure
from .route import route_figure

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_FIRMNESS = "Firmness is the share of the range of penalties, on a log scale, over which a change survives."


def report_html(saved: Saved, *, include_route: bool) -> bytes:
    analysis, rows = saved.analysis, rows_for(saved)
    title, choice = titles.title(saved), summary.choice(saved)
    route = route_figure(saved) if include_route else None
    figures = summary.headline(saved).items()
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
        _tag("p", summary.sentence(saved), class_="sentence"),
        _tag("p", " · ".join([*summary.occasion(analysis), choice]), class_="muted"),
        _tag("dl", *(_tag("div", _tag("dt", name), _tag("dd", value)) for name, value in figures)),
        _picture(timeline_figure(saved, heading=False), f"The timeline, in {choice}."),
        *_section("Repetitions", _intervals(saved)),
        *_section("Time in zones", _zones(saved)),
        *_section("Segments", [_segments(saved, rows)]),
        *_section("What changed", _changes(saved, rows)),
        *_section("Comparison", _paragraphs(summary.comparison(saved))),
        *_section("Notes", _notes(saved, rows)),
        *_section("Route", [_picture(route, "The route, north up, from the dot.", "route")] if route else []),
        *_section("About this file", _paragraphs(analysis.warnings)),
        _tag("footer", f"{_method(saved)} {summary.CREDIT}", class_="muted"),
    )
    page = _tag("html", head, _tag("body", main), lang="en-GB")
    return f"<!doctype html>\n{tostring(page, encoding='unicode', method='html')}\n".encode()


def _tag(name: str, /, *content: Element | str, **attributes: str) -> Element:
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
    return [_tag("section", _tag("h2", title), *content)] if content else []


def _paragraphs(texts: Iterable[str]) -> list[Element]:
    return [_tag("p", text) for text in texts]


def _picture(figure: Figure, description: str, kind: str = "timeline") -> Element:
    source = "data:image/svg+xml;base64," + base64.b64encode(as_svg(figure)).decode()
    return _tag("img", src=source, alt=description, class_=kind)


def _table(heads: Iterable[str], rows: Iterable[Iterable[Element | str]], kind: str) -> Element:
    head = _tag("thead", _tag("tr", *(_tag("th", title, scope="col") for title in heads)))
    body = _tag("tbody", *(_tag("tr", *(_tag("td", cell) for cell in row)) for row in rows))
    return _tag("div", _tag("table", head, body, class_=kind), class_="scrolls", tabindex="0")


def _swatch(colour: str, name: str) -> Element:
    return _tag("span", _tag("i", style=f"background:{colour}"), name, class_="zone")


def _intervals(saved: Saved) -> list[Element]:
    intervals = saved.analysis.intervals(saved.chosen)
    if intervals is None:
        return []
    columns = repetition_cells(intervals, saved.units)
    table = _table(columns, zip(*columns.values(), strict=True), "repetitions")
    return [*_paragraphs(summary.workout(saved)), table]


def _zones(saved: Saved) -> list[Element]:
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
    segments = [row.segment for row in rows]
    columns: dict[str, Sequence[Element | str]] = {"#": [str(number + 1) for number in range(len(rows))]}
    if any(row.caption for row in rows):
        columns["Name"] = [_tag("span", row.caption, class_="name") for row in rows]
    for column in columns_for(saved.analysis, saved.units):
        cells = [column.text(segment) for segment in segments]
        if column.key == "zone":
            columns[column.title] = list(map(_swatch, segment_colours(saved, segments), cells))
        elif column.basic or set(cells) != {MISSING}:
            columns[column.title] = cells
    return _table(columns, zip(*columns.values(), strict=True), "segments")


def _changes(saved: Saved, rows: Sequence[Row]) -> list[Element]:
    cells = [
        (saved.units.time(row.segment.start_s), row.change, "Fixed" if row.fixed else f"{row.firmness:.0%}")
        for row in rows[1:]
    ]
    if not cells:
        return []
    return [_table(("At", "Change", "Firmness"), cells, "changes"), _tag("p", _FIRMNESS, class_="muted")]


def _notes(saved: Saved, rows: Sequence[Row]) -> list[Element]:
    notes = []
    for number, row in enumerate(rows, start=1):
        if row.note:
            heading = f"{row.caption or f'Segment {number}'}, at {saved.units.time(row.segment.start_s)}"
            notes += [_tag("h3", heading), _tag("p", row.note, class_="note")]
    return notes


def _method(saved: Saved) -> str:
    detection, segmentation = saved.analysis.detection, saved.analysis.segmentation(saved.chosen)
    quantiles = f" with {detection.quantiles} quantiles" if detection.quantiles else ""
    high = "upwards" if math.isinf(segmentation.max_penalty) else f"to {segmentation.max_penalty:.4g}"
    corrections = saved.analysis.corrections
    constrained = " and the corrections made" if corrections.fixed or corrections.barred else ""
    return (
        f"These segments are optimal under the {detection.cost} cost{quantiles}{constrained}, "
        f"for penalties from {segmentation.min_penalty:.4g} {high}."
    )
