"""The few lines that sum an analysis up, in the terminal, the figure and the report."""

import numpy as np

from ..activity.model import Activity
from ..analysis import Analysis
from ..changepoints.alternatives import Comparison
from ..saved.document import Saved
from ..training.progress import moving_speed_m_s
from ..training.sports import MULTISPORT, ON_FOOT
from ..training.zones import Zone
from ..units import Units, clock
from .axes import position_names
from .channels import on_land_m
from .dates import day

_MOST_FIGURES = 5
_DISTORTED = 1.03
"""Where the speed while moving is this much above the average, standing has distorted the average."""
CREDIT = (
    "Made with npcp, by the method of Haynes, Fearnhead and Eckley, “A computationally efficient "
    "nonparametric approach for changepoint detection”."
)
_MAX_SOURCES = {"athlete": "", "file": " (from the file)", "assumed": " (assumed)"}
"""The athlete's own maximum gets no remark, since it may have been typed or worked out from their age."""


def occasion(analysis: Analysis) -> list[str]:
    """The sport and the day, as far as they are known."""
    sport, start = analysis.activity.sport, day(analysis.activity)
    words = [sport.replace("_", " ").capitalize()] if sport else []
    return [*words, f"{start.day} {start:%B} {start.year}"] if start else words


def sentence(saved: Saved) -> str:
    """What the session was, with no full stop."""
    return saved.analysis.session.sentence(saved.units)


def headline(saved: Saved) -> dict[str, str]:
    """The five figures that matter most, or as many as there are, by their titles."""
    whole, units = saved.analysis.whole, saved.units
    # An average of a swim, a ride and a run is nobody's speed or power.
    one_sport = whole.sport != MULTISPORT
    figures = {"Time" if units.timed else "Samples": units.time(whole.duration_s)}
    if whole.distance_m is not None:
        figures["Distance"] = units.distance(whole.distance_m)
    if whole.speed_m_s is not None and one_sport:
        moving_m_s = moving_speed_m_s(saved.analysis.activity)
        if moving_m_s and whole.sport != "swimming" and moving_m_s > _DISTORTED * whole.speed_m_s:
            figures[f"Moving {units.speed_title.lower()}"] = units.speed(moving_m_s)
        else:
            figures[units.speed_title] = units.speed(whole.speed_m_s)
    if whole.power_w is not None and one_sport and (whole.sport not in ON_FOOT or whole.speed_m_s is None):
        figures["Power"] = f"{whole.power_w:.0f} W"
    if whole.mean_heart_rate is not None:
        figures["Heart rate"] = f"{whole.mean_heart_rate:.0f} bpm"
    if on_land_m(saved.analysis.activity) is not None and len(figures) < _MOST_FIGURES:
        figures["Climb"] = units.height(whole.climb_m)
    return figures


def choice(saved: Saved) -> str:
    """Words for the segmentation on view, such as "11 segments by heart rate (suggested)"."""
    analysis = saved.analysis
    count = len(analysis.segmentation(saved.chosen).changepoints)
    signal = {"heart-rate": "heart rate", "series": "value", "pace": saved.units.speed_title.lower()}.get(
        analysis.detection.signal, analysis.detection.signal
    )
    slope = "the slope of " if analysis.detection.cost == "linear" else ""
    suggested = " (suggested)" if count == analysis.suggested else ""
    return f"{count + 1} segment{'s' if count else ''} by {slope}{signal}{suggested}"


def zone_basis(analysis: Analysis) -> str:
    """A sentence that says from which numbers the zones are drawn."""
    zones, athlete = analysis.zones, analysis.athlete
    if zones.uses_maximum:
        basis = f"a maximum heart rate of {zones.max_heart_rate:g} bpm{_MAX_SOURCES[zones.max_source]}"
    elif athlete.zones == "threshold":
        given = athlete.threshold_heart_rate
        basis = f"a threshold heart rate of {given:g} bpm" if given else "threshold"
    else:
        basis = "the limits given"
    return f"Zones are based on {basis}. {zones.note}".strip()


def rests_on_assumed_maximum(analysis: Analysis) -> bool:
    """Whether the zones are drawn from a maximum heart rate that neither the user nor the file gave."""
    zones = analysis.zones
    return analysis.activity.heart_rate is not None and zones.uses_maximum and zones.max_source == "assumed"


def above_maximum(analysis: Analysis) -> str:
    """A sentence where heart rate passes the maximum on which the zones rest, else ""."""
    zones, heart_rate = analysis.zones, analysis.activity.heart_rate
    if heart_rate is None or not zones.uses_maximum:
        return ""
    above = heart_rate[np.rint(heart_rate) > zones.max_heart_rate]
    if not len(above):
        return ""
    spell = f" for {clock(len(above))}" if analysis.activity.timed else ""
    return (
        f"Heart rate is above the maximum of {zones.max_heart_rate:g} bpm{spell}, "
        f"and reaches {above.max():.0f}. Unless the sensor slipped, the maximum is too low."
    )


def zone_times(saved: Saved) -> list[tuple[Zone, str, float]]:
    """Each zone with its time, counted second by second, and its share. Empty with no heart rate."""
    zones = saved.analysis.zones
    seconds = zones.by_second_s(saved.analysis.activity)
    total = sum(seconds)
    pairs = zip(zones.zones, seconds, strict=True)
    return [(zone, saved.units.time(time), time / total) for zone, time in pairs if total]


def comparison(saved: Saved) -> list[str]:
    """What differs from the pinned segmentation, where there is one and another is shown."""
    pinned, found = saved.pinned_changepoints, saved.comparison
    if pinned is None or found is None or pinned == saved.analysis.segmentation(saved.chosen).changepoints:
        return []
    differences = differing_times(found, saved.units, saved.analysis.activity)
    return [
        f"Against the {len(pinned) + 1}-segment alternative: {len(found.kept)} of its boundaries kept.",
        *(f"{verb}: {', '.join(times)}." for verb, times in differences.items() if times),
    ]


def differing_times(
    found: Comparison, units: Units, activity: Activity | None = None
) -> dict[str, list[str]]:
    """The boundaries that were added, dropped and moved: as times, or as the dates of a dated `activity`."""

    def name(time_s: float) -> str:
        """A boundary's time as text, or its date in a dated series."""
        if activity is None or activity.dates is None:
            return units.time(time_s)
        return position_names(activity, [int(np.searchsorted(activity.time_s, time_s))])[0]

    return {
        "Added": list(map(name, found.added)),
        "Dropped": list(map(name, found.dropped)),
        "Moved": [f"{name(old)} to {name(new)}" for old, new in found.moved],
    }
