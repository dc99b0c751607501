"""What stands above the timeline."""

import numpy as np

from npcp_core.activity.sports import OTHER, SPORTS
from npcp_core.display import summary
from npcp_core.display.story import remark
from npcp_core.display.titles import title
from npcp_core.following.usual import tells_drift
from npcp_core.saved.document import Saved
from npcp_core.story import Highlight
from npcp_core.training.sports import MULTISPORT

from .shapes import Headline, StoryLine, ViewSession

_CONTEXT_S = 120
"""How far the expected heart rate is drawn to either side of a stretch, to show it settling."""
_EXPECTED_POINTS = 200


def describe_headline(saved: Saved) -> Headline:
    """The title, the sports to choose from, the sentence, the story and the main figures."""
    activity = saved.analysis.activity
    occasion = summary.occasion(saved.analysis)
    sport, sports = activity.sport or OTHER, {}
    if activity.timed and activity.series is None and sport != MULTISPORT:
        # The headline names the sport, and Settings has the list.
        sports = SPORTS | {sport: occasion.pop(0) if activity.sport else "Not known"}
    paused = activity.elapsed_s - activity.recorded_s >= 1
    subtitle = (
        *occasion,
        f"{saved.units.time(activity.elapsed_s)} with pauses" if paused else None,
    )
    return {
        "name": title(saved),
        "sport": sport,
        "sports_offered": list(sports.items()),
        "subtitle": " · ".join(filter(None, subtitle)),
        "figures": list(summary.headline(saved).items()),
        "comment": saved.comment,
        "session": ViewSession(
            sentence=summary.sentence(saved),
            remark=remark(saved),
            story=[_story_line(saved, each) for each in saved.analysis.story_in(saved.units)],
            tells_drift=tells_drift(saved.analysis),
        ),
    }


def _story_line(saved: Saved, highlight: Highlight) -> StoryLine:
    """A line of the story, with its stretch as samples and the expected heart rate around it."""
    time_s, expected = saved.analysis.activity.time_s, saved.analysis.explanation.expected_heart_rate
    start, end = np.searchsorted(time_s, (highlight.start_s, highlight.end_s)).tolist()
    # A pause has no samples of its own, so it is shown by the two on either side of it.
    start, end = max(0, min(start, end - 1)), min(max(end, start + 1), len(time_s))
    line = StoryLine(text=highlight.text, start=start, end=end, expected=[])
    if expected is not None:
        first, last = max(0, start - _CONTEXT_S), min(end + _CONTEXT_S, len(time_s)) - 1
        samples = np.unique(np.linspace(first, last, _EXPECTED_POINTS).round().astype(int))
        line["expected"] = [
            (int(each), float(expected[each])) for each in samples if np.isfinite(expected[each])
        ]
    return line
