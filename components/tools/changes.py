"""Each change in a sentence, and how firm it is."""

from typing import Any

from dash import Dash, Input, Output, dcc, html

from npcp_core.saved.document import Saved, from_document

from ..controls import hint, slot, table


def layout() -> list[Any]:
    return [slot("changes-result", className="result"), dcc.Store("changes-subject")]


def register(app: Dash) -> None:
    @app.callback(
        Output("changes-result", "children"), Input("changes-subject", "data"), prevent_initial_call=True
    )
    def show(document: object) -> list[Any]:
        return report(from_document(document))


def report(saved: Saved) -> list[Any]:
    analysis, units, count = saved.analysis, saved.units, saved.chosen
    later = analysis.segments(count)[1:]
    if not later:
        return [hint("This segmentation has no change. Choose more segments.")]
    rows = zip(
        (units.time(segment.start_s) for segment in later),
        analysis.changes(count, units),
        map(_firmness, analysis.firmness(count)),
        strict=True,
    )
    return [
        table(["At", "What changed", "Firmness"], rows, "sentences"),
        hint(
            "Firmness is how much of the way from the finest segmentation to the coarsest a change survives, "
            "within a few seconds: its share of the penalty range, on a log scale."
        ),
    ]


def _firmness(share: float) -> html.Span:
    return html.Span(f"{share:.0%}", className="meter", style={"--share": f"{share:.1%}"})
