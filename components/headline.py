"""The activity's name, its headline figures, and what the user should know about it."""

from dash import html

from npcp_core.analysis import Analysis
from npcp_core.units import Units

from .controls import slot
from .exchange import Json


def layout() -> html.Div:
    return html.Div(
        [
            html.Div(
                [
                    html.Div(
                        [slot("title", "Loading", html.H1), slot("subtitle", tag=html.P)], className="name"
                    ),
                    slot("figures", tag=html.Dl, className="figures"),
                ],
                className="headline",
            ),
            slot("message", role="status"),
        ],
        className="lead",
    )


def describe(analysis: Analysis, units: Units) -> Json:
    activity, whole = analysis.activity, analysis.whole
    paused = activity.elapsed_s - activity.recorded_s >= 1
    start = activity.start
    subtitle = (
        activity.sport and activity.sport.replace("_", " ").capitalize(),
        f"{start.day} {start:%B %Y}" if start else None,
        f"{units.time(activity.elapsed_s)} with pauses" if paused else None,
        None if whole.decoupling_percent is None else f"{whole.decoupling_percent:z.1f}% decoupling",
        "Simulated demo" if activity.simulated else None,
    )
    figures = [("Time" if activity.timed else "Samples", units.time(activity.recorded_s))]
    if activity.total_distance_m is not None:
        figures.append(("Distance", units.distance(activity.total_distance_m)))
    if whole.speed_m_s is not None:
        figures.append((units.speed_title, units.speed(whole.speed_m_s)))
    if whole.mean_heart_rate is not None:
        figures.append(("Heart rate", f"{whole.mean_heart_rate:.0f} bpm"))
    if whole.power_w is not None and None in (whole.speed_m_s, whole.mean_heart_rate):
        figures.append(("Power", f"{whole.power_w:.0f} W"))
    if whole.climb_m is not None:
        figures.append(("Climb", units.height(whole.climb_m)))
    return {"name": activity.name, "subtitle": " · ".join(filter(None, subtitle)), "figures": figures}
