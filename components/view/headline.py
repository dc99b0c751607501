"""What stands above the timeline."""

from npcp_core.activity.sports import OTHER, SPORTS
from npcp_core.display import summary
from npcp_core.display.titles import title
from npcp_core.saved.document import Saved
from npcp_core.training.sports import MULTISPORT

from .shapes import Headline


def describe(saved: Saved) -> Headline:
    activity = saved.analysis.activity
    occasion = summary.occasion(saved.analysis)
    sport, sports = activity.sport or OTHER, {}
    if activity.timed and activity.series is None and sport != MULTISPORT:
        # The list of sports stands in for the word.
        own = occasion.pop(0) if activity.sport else "Sport not known"
        sports = SPORTS | {sport: own}
    paused = activity.elapsed_s - activity.recorded_s >= 1
    subtitle = (
        *occasion,
        f"{saved.units.time(activity.elapsed_s)} with pauses" if paused else None,
        "Simulated demo" if activity.simulated else None,
    )
    return {
        "name": title(saved),
        "sport": sport,
        "sports_offered": list(sports.items()),
        "subtitle": " · ".join(filter(None, subtitle)),
        "figures": list(summary.headline(saved).items()),
    }
