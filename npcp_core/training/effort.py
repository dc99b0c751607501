"""The signal that times repetitions."""

from ..activity.model import Activity
from .signals import Channel, Signal, coverage, readings, standardise, to_signal

STEP_S = 5


def leading_channel(activity: Activity) -> Channel:
    order: tuple[Channel, ...] = ("power", "pace") if activity.sport == "cycling" else ("pace", "power")
    return next((channel for channel in order if coverage(activity, channel) > 0.5), "heart-rate")


def effort_signal(activity: Activity) -> Signal:
    samples = readings(activity, leading_channel(activity))
    assert samples is not None
    return to_signal(standardise(samples), STEP_S)
