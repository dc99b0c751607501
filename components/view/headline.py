"""What stands above the timeline."""

from npcp_core.display import summary
from npcp_core.saved.document import Saved

from .shapes import Headline


def describe(saved: Saved) -> Headline:
    activity, whole = saved.analysis.activity, saved.analysis.whole
    figures = summary.headline(saved)
    # The row has room for five figures.
    decoupling = figures.pop("Decoupling", None)
    if None not in (whole.speed_m_s, whole.mean_heart_rate):
        figures.pop("Power", None)
    paused = activity.elapsed_s - activity.recorded_s >= 1
    subtitle = (
        *summary.occasion(saved.analysis),
        f"{saved.units.time(activity.elapsed_s)} with pauses" if paused else None,
        decoupling and f"{decoupling} decoupling",
        "Simulated demo" if activity.simulated else None,
    )
    return {
        "name": activity.name,
        "subtitle": " · ".join(filter(None, subtitle)),
        "figures": list(figures.items()),
    }
