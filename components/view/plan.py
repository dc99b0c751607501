"""The plan as the page shows it: its verdict, the plans on offer, and the bands of its targets."""

import numpy as np
from typing_extensions import TypedDict

from npcp_core.display import plan as wording
from npcp_core.saved.document import Saved
from npcp_core.training.sports import MULTISPORT
from npcp_core.workouts.plan import offers
from npcp_core.workouts.plan.outcome import Outcome
from npcp_core.workouts.plan.writing import write


class PlanOffer(TypedDict):
    """A plan that one click puts in the field. `source` says where it comes from."""

    source: str
    text: str


class PlanBand(TypedDict):
    """What is on target over the samples [start, end), in the unit of the panel whose key is `panel`."""

    start: int
    end: int
    panel: str
    low: float
    high: float


class ViewPlan(TypedDict):
    """`recognised` fills the field while no plan is set, and `understood` and `verdict` are then empty."""

    applies: bool
    recognised: str
    offers: list[PlanOffer]
    understood: str
    passed_over: str
    other_readings: list[str]
    verdict: str
    bands: list[PlanBand]


def describe_plan(saved: Saved, outcome: Outcome | None) -> ViewPlan:
    """The plan's part of the view: what the field offers, the verdict and the targets' bands."""
    activity, units = saved.analysis.activity, saved.units
    sources = {
        "From the watch": offers.from_steps(activity, units),
        "From the description": offers.from_description(activity.description),
    }

    def band(each: wording.Band) -> PlanBand:
        limits = np.array([each.low, each.high])
        low, high = sorted((units.speed_values(limits) if each.measure == "pace" else limits).tolist())
        return PlanBand(start=each.start, end=each.end, panel=each.measure, low=low, high=high)

    return ViewPlan(
        applies=activity.timed and activity.series is None and activity.sport != MULTISPORT,
        recognised="" if outcome else offers.from_session(saved.analysis.session),
        offers=[PlanOffer(source=source, text=text) for source, text in sources.items() if text],
        understood=wording.understood(outcome) if outcome else "",
        passed_over=wording.passed_over(outcome.plan) if outcome else "",
        other_readings=list(map(write, outcome.other_readings if outcome else ())),
        verdict=wording.verdict(outcome) if outcome else "",
        bands=[each for each in map(band, wording.bands(outcome)) if np.isfinite(each["low"] + each["high"])],
    )
