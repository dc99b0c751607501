"""The one path from a reader's records to an Activity."""

import numpy as np

from .model import CHANNEL_DECIMALS, Activity
from .recording import Recording


def clean(recording: Recording) -> Activity:
    channels = {name: values.round(CHANNEL_DECIMALS[name]) for name, values in recording.channels.items()}
    return Activity(
        name=recording.name,
        time_s=recording.time_s.astype(np.int64),
        sport=recording.sport,
        laps_s=tuple(recording.laps_s),
        max_heart_rate=recording.max_heart_rate,
        **channels,
    )
