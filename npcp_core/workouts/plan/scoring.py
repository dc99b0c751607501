"""Scores candidate stretches as a plan's repetitions. The scores add up, like log odds."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...activity.model import Activity
from ...arrays import Booleans, Floats, Integers
from ...corrections.model import Corrections
from ...units import MILE_M
from ..trace import Span
from .alignment import Scores
from .model import Length, Planned
from .stretches import LONGEST_SHARE, SHORTEST_SHARE, Profile

MOST_CANDIDATES = 400
"""The best so many are aligned, or three for each planned repetition if that is more."""
MARKED = 1000.0
"""What a stretch gains by the coach's mark, which outweighs all evidence."""

CLEAR_CONTRAST = 0.07
"""The difference in effort that earns one point, for a long repetition: about 20 s a kilometre at 5:00."""
BIAS = -3.0
LAP = 2.0
RECOGNISED = 1.0
FIXED_END = 1.5
MISSED = 0.0
ADDED = -2.5
WRONG_LENGTH = 3.5
"""The most that a repetition loses for its length, as one that was cut short does."""
GAP = 1.0

_LAP_LAGS_S = (0, 6, 12)
_REPLACED_S = 15
"""A boundary that the coach has fixed takes the place of any other edge this near."""


@dataclass(frozen=True, eq=False)
class Candidates:
    """Stretches [start, end) of samples, sorted by their ends, and the evidence for each."""

    profile: Profile
    starts: Integers
    ends: Integers
    level: Floats
    scale: Floats
    """The difference in effort that earns one point. It is wider for short stretches, which are noisier."""
    outline: Floats
    """The points for clear ends, an even middle, and agreeing with laps, the recogniser or the coach."""
    marked: Booleans

    def span(self, index: int) -> Span:
        return int(self.starts[index]), int(self.ends[index])

    def evidence(self, easy_level: float) -> Floats:
        """The points for being a repetition of any length, where the rest of the activity is so easy."""
        return self.outline + 1.5 * _saturating((self.level - easy_level) / self.scale) + BIAS

    def select(self, kept: Integers) -> "Candidates":
        columns = (self.starts, self.ends, self.level, self.scale, self.outline, self.marked)
        return Candidates(self.profile, *(each[kept] for each in columns))  # type: ignore[arg-type]


def find_candidates(
    activity: Activity,
    profile: Profile,
    planned: Sequence[Planned],
    recognised: Sequence[Span],
    corrections: Corrections,
) -> Candidates:
    """The stretches that could be repetitions of this plan and that the corrections allow."""
    lengths = list(dict.fromkeys(each.length for each in planned))
    laps, pressed = _lap_edges(activity)
    marks = [(mark.start, mark.end) for mark in corrections.marks if mark.repetition]
    edges = {*laps, *corrections.fixed, *(edge for span in recognised for edge in span)}
    given = np.array([*recognised, *marks], dtype=np.int64).reshape(-1, 2)
    rows = np.concatenate([given, *(profile.propose(length, edges) for length in lengths)])
    ends, starts = np.divmod(np.unique(rows[:, 1] * (profile.size + 1) + rows[:, 0]), profile.size + 1)
    allowed = _among(starts, ends, marks) | _allowed(starts, ends, corrections, profile.size)
    starts, ends = starts[allowed], ends[allowed]

    lapped = np.isin(starts, pressed) & np.isin(ends, pressed)
    scale = CLEAR_CONTRAST * np.sqrt(1 + 20 / (ends - starts))
    level, outline = np.zeros(len(starts)), np.full(len(starts), -np.inf)
    for lag_s in _LAP_LAGS_S:
        own = np.flatnonzero(lapped | (lag_s == 0))
        own_level, own_outline = _outline(profile, starts[own], ends[own], lag_s, scale[own], corrections)
        better = own_outline > outline[own]
        level[own[better]], outline[own[better]] = own_level[better], own_outline[better]
    marked = _among(starts, ends, marks)
    outline += LAP * lapped + RECOGNISED * _among(starts, ends, recognised)
    outline += FIXED_END * np.maximum(*(np.isin(each, corrections.fixed) for each in (starts, ends)))
    found = Candidates(profile, starts, ends, level, scale, outline, marked)

    cost = np.min([length_cost(found, length) for length in lengths], axis=0)
    merit = np.where(marked, np.inf, found.evidence(profile.level_outside((), 0.25)) - cost)
    most = max(MOST_CANDIDATES, 3 * len(planned)) + len(marks)
    return found.select(np.sort(np.argsort(-merit, kind="stable")[: min(most, (merit > -1).sum())]))


def length_error(shares: Floats, seconds: Floats) -> Floats:
    """How far each length is from the plan's, in standard errors of a watch and of finding the ends."""
    planned_s = seconds / np.maximum(shares, 1e-9)
    return (seconds - planned_s) / np.hypot(np.minimum(5, 1.5 + planned_s / 8), 0.04 * planned_s)


def length_cost(candidates: Candidates, length: Length) -> Floats:
    shares = candidates.profile.shares(length, candidates.starts, candidates.ends)
    errors = length_error(shares, (candidates.ends - candidates.starts).astype(np.float64))
    cost = np.minimum(0.25 * errors**2, WRONG_LENGTH)
    possible = ((shares >= SHORTEST_SHARE) & (shares <= LONGEST_SHARE)) | (cost < WRONG_LENGTH)
    return np.where(possible, cost, np.inf)


def score(
    candidates: Candidates, planned: Sequence[Planned], easy_level: float, usual: dict[Length, float]
) -> Scores:
    """Scores every choice that the alignment can make.

    Args:
        candidates: The stretches to choose from.
        planned: The plan's repetitions.
        easy_level: The effort outside the repetitions.
        usual: The effort of each length's repetitions, where known. A much easier stretch loses points.
    """
    evidence = candidates.evidence(easy_level)
    as_length = {}
    for length in dict.fromkeys(each.length for each in planned):
        shortfall = (usual.get(length, 0) - candidates.level) / max(
            usual.get(length, 0) - easy_level, CLEAR_CONTRAST
        )
        as_length[length] = evidence - 6 * np.maximum(shortfall - 0.3, 0) - length_cost(candidates, length)
    matched = np.column_stack([as_length[each.length] for each in planned])
    added = matched.max(axis=1) + ADDED
    matched[candidates.marked] = np.maximum(matched[candidates.marked], -1) + MARKED
    added[candidates.marked] = MARKED + ADDED

    time_s = candidates.profile.time_s
    gaps_s = time_s[candidates.starts][None, :] - time_s[candidates.ends - 1][:, None] - 1
    apart = candidates.starts[None, :] >= candidates.ends[:, None]
    apart &= (gaps_s >= 4) | (candidates.marked[:, None] & candidates.marked[None, :])
    limits = [_longest_rest_s(each) for each in (planned[0], *planned)]
    for index, (one, following) in enumerate(pairwise(planned), 1):
        limits[index] *= 1 if one.set_number == following.set_number else 2
    kinds = list(dict.fromkeys(limits))
    costs = [np.minimum(GAP * np.maximum(gaps_s / limit - 1, 0), 4 * GAP) for limit in kinds]
    following = np.where(apart, -np.array(costs), -np.inf)
    return Scores(matched, added, MISSED, following, np.array([kinds.index(each) for each in limits]))


def _longest_rest_s(planned: Planned) -> int:
    """A longer wait after this repetition suggests that what follows is no part of the session."""
    if planned.rest is None:
        return 300
    return 60 * round(1 + 1.5 * planned.rest.value / (1 if planned.rest.by == "time" else 1.5) / 60)


def _saturating(points: Floats) -> Floats:
    """Keeps one very clear sign from making up for the lack of the others."""
    return np.where(points > 0, 2.5 * np.tanh(points / 2.5), 1.5 * points)


def _outline(
    profile: Profile, starts: Integers, ends: Integers, lag_s: int, scale: Floats, corrections: Corrections
) -> tuple[Floats, Floats]:
    """Each stretch's effort, and its points for clear ends and an even middle."""
    found = profile.contrasts(starts, ends, np.full(len(starts), lag_s))
    before, after = found.before, found.after
    # The coach may have put a boundary well inside an effort, so its rest is sought further off.
    for fixed in corrections.fixed:
        if (starts == fixed).any():
            before[starts == fixed] = profile.easiest_near(fixed, -1)
        if (ends == fixed).any():
            after[ends == fixed] = profile.easiest_near(fixed, 1)
    harder, easier = (np.nan_to_num(pick(before, after), nan=np.inf) for pick in (np.fmax, np.fmin))
    harder, easier = (np.where(np.isinf(each), found.level, each) for each in (harder, easier))
    clear = 1.5 * _saturating((found.level - harder) / scale) + 0.5 * _saturating(
        (found.level - easier) / scale
    )
    dip = (found.level - found.weakest) / np.maximum(found.level - (harder + easier) / 2, CLEAR_CONTRAST)
    return found.level, clear - 6 * np.maximum(dip - 0.25, 0)


def _lap_edges(activity: Activity) -> tuple[list[int], list[int]]:
    """The samples at which laps start, and those of them that no whole kilometre or mile accounts for."""
    laps = np.unique(np.searchsorted(activity.time_s, np.round(activity.laps_s)))
    laps = laps[(laps > 0) & (laps < len(activity))]
    automatic = np.zeros(len(laps), dtype=bool)
    if activity.distance_m is not None and len(laps):
        metres = np.diff(activity.distance_m[laps], prepend=0)
        for lap_m in (1000, MILE_M, 5000):
            whole = np.abs(metres - lap_m) < 0.015 * lap_m
            # The kilometres of a session have shorter laps between them, so those in a row are automatic.
            automatic |= whole & (np.append(whole[1:], False) | np.append(False, whole[:-1]))
    return laps.tolist(), laps[~automatic].tolist()


def _among(starts: Integers, ends: Integers, spans: Sequence[Span]) -> Booleans:
    return np.isin(starts * 2**31 + ends, [start * 2**31 + end for start, end in spans])


def _allowed(starts: Integers, ends: Integers, corrections: Corrections, size: int) -> Booleans:
    """Whether each stretch keeps clear of the marked segments, and its ends of the barred stretches."""
    forbidden = np.zeros(size + 1, dtype=bool)
    for start, end in corrections.barred:
        forbidden[start:end] = True
    for fixed in corrections.fixed:
        forbidden[max(fixed - _REPLACED_S, 0) : fixed + _REPLACED_S + 1] = True
    forbidden[[0, *corrections.fixed, size]] = False
    allowed = ~(forbidden[starts] | forbidden[ends])
    for mark in corrections.marks:
        allowed &= (ends <= mark.start) | (starts >= mark.end)
    return allowed
