"""Collects the stretches that could be a plan's repetitions, with the evidence for each."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

import numpy as np

from ...activity.model import Activity
from ...arrays import Booleans, Floats, Integers
from ...corrections.model import Corrections
from ...units import MILE_M
from ..trace import Span
from .model import Length
from .stretches import LONGEST_SHARE, LONGEST_SHARE_ALONE, SHORTEST_SHARE, Profile
from .weights import CLEAR_CONTRAST, WEIGHTS

MOST_CANDIDATES = 400
"""Only the best so many are aligned, or three for each planned repetition if that is more."""

_LAP_LAGS_S = (0, 6, 12)
_LONGEST_UNSEEN_S = 30
_AUTOMATIC_LAPS_M = (1000, MILE_M, 5000)
_REPLACED_S = 15
"""A boundary that the coach has fixed takes the place of any other edge this near."""


@dataclass(frozen=True, eq=False)
class Candidates:
    """Stretches [start, end) of samples, sorted by their ends."""

    profile: Profile
    longest_share: float
    starts: Integers
    ends: Integers
    level: Floats
    points: Floats
    """For clear ends, an even middle, and agreeing with the laps, the recogniser or the coach."""
    vouched: Booleans
    """Whether it was recognised or is a very short planned lap, and so is better taken than called missed."""
    marked: Booleans
    """Whether the coach has marked it as a repetition."""

    def span(self, index: int) -> Span:
        return int(self.starts[index]), int(self.ends[index])

    def evidence(self, easy_level: float) -> Floats:
        """The points for being a repetition of any length, where the remaining activity is so easy."""
        height = _contrast_points(self.level - easy_level, self.ends - self.starts)
        return self.points + WEIGHTS.height * height - WEIGHTS.each_repetition

    def planned_s(self, length: Length) -> Floats:
        """How long each would have lasted at its own speed, had it been of this length."""
        shares = self.profile.shares(length, self.starts, self.ends)
        return np.asarray((self.ends - self.starts) / np.maximum(shares, 1e-9))

    def length_cost(self, length: Length) -> Floats:
        """The points that each loses for its length. They are infinite if it is far too short or long."""
        shares = self.profile.shares(length, self.starts, self.ends)
        planned_s = self.planned_s(length)
        # Finding the ends is uncertain by some seconds, and a watch's distance by some per cent.
        error_s = np.hypot(np.minimum(5, 1.5 + planned_s / 8), 0.04 * planned_s)
        errors = (self.ends - self.starts - planned_s) / error_s
        cost = np.minimum(WEIGHTS.length * errors**2, WEIGHTS.wrong_length)
        possible = ((shares >= SHORTEST_SHARE) & (shares <= self.longest_share)) | (
            cost < WEIGHTS.wrong_length
        )
        return np.where(possible, cost, np.inf)

    def select(self, kept: Integers) -> "Candidates":
        """The candidates at these indices."""
        arrays = (field.name for field in fields(self) if field.name not in ("profile", "longest_share"))
        return replace(self, **{name: getattr(self, name)[kept] for name in arrays})


def find_candidates(
    activity: Activity,
    profile: Profile,
    lengths: Sequence[Length],
    recognised: Sequence[Span],
    corrections: Corrections,
) -> Candidates:
    """The stretches that the corrections allow, for a plan whose repetitions have these lengths."""
    distinct = list(dict.fromkeys(lengths))
    longest_share = LONGEST_SHARE if len(lengths) > 1 else LONGEST_SHARE_ALONE
    laps = lap_edges(activity)
    marks = [(mark.start, mark.end) for mark in corrections.marks if mark.repetition]
    edges = {*laps.tolist(), *corrections.fixed, *(edge for span in recognised for edge in span)}
    given = np.array([*recognised, *marks], dtype=np.int64).reshape(-1, 2)
    rows = np.concatenate([given, *(profile.propose(length, edges, longest_share) for length in distinct)])
    # Laps overrule the recognised ends, unless the recogniser has used them already.
    used_laps = 2 * np.isin(np.ravel(recognised), laps).sum() > np.size(recognised)
    kept = [] if used_laps else laps.tolist()
    rows = _snapped(rows, recognised, kept=[*kept, *corrections.fixed, *np.ravel(marks).tolist()])
    # Sorting drops the repeats many times faster than `np.unique`, which hashes integers.
    keys = np.sort(rows[:, 1] * (profile.size + 1) + rows[:, 0])
    ends, starts = np.divmod(keys[np.diff(keys, prepend=-1) > 0], profile.size + 1)
    allowed = _among(starts, ends, marks) | _allowed(starts, ends, corrections, profile.size)
    starts, ends = starts[allowed], ends[allowed]

    pressed = _pressed(activity, laps)
    lapped = np.isin(starts, profile.started(pressed)) & np.isin(ends, profile.ended(pressed))
    fixed = np.isin(starts, corrections.fixed) | np.isin(ends, corrections.fixed)
    stated = lapped | fixed
    level, points = np.zeros(len(starts)), np.full(len(starts), -np.inf)
    for lag_s in _LAP_LAGS_S:
        own = np.flatnonzero(lapped | (lag_s == 0))
        own_level, own_points = _shape_points(
            profile, starts[own], ends[own], lag_s, stated[own], corrections
        )
        better = own_points > points[own]
        level[own[better]], points[own[better]] = own_level[better], own_points[better]
    is_recognised = _among(starts, ends, recognised)
    points += WEIGHTS.lap * lapped + WEIGHTS.recognised * is_recognised
    planned_lap = _among(starts, ends, _planned_laps(profile, laps, distinct))
    points += WEIGHTS.planned_lap * planned_lap + WEIGHTS.fixed_end * fixed
    # The readings trail a very short lap so much that they can fail to show it. The other repetitions must
    # still confirm the set, since such a stretch earns no points.
    vouched = is_recognised | (planned_lap & (ends - starts <= _LONGEST_UNSEEN_S))
    found = Candidates(
        profile, longest_share, starts, ends, level, points, vouched, _among(starts, ends, marks)
    )

    cost = np.min([found.length_cost(length) for length in distinct], axis=0)
    merit = np.where(found.marked | vouched, np.inf, found.evidence(profile.level_outside((), 0.25)) - cost)
    most = min(max(MOST_CANDIDATES, 3 * len(lengths)) + len(marks), (merit > -WEIGHTS.missed - 2).sum())
    return found.select(np.sort(np.argsort(-merit, kind="stable")[:most]))


def lap_edges(activity: Activity) -> Integers:
    """The samples at which the second and later laps start."""
    laps = np.unique(np.searchsorted(activity.time_s, np.round(activity.laps_s)))
    inside: Integers = laps[(laps > 0) & (laps < len(activity))]
    return inside


def _snapped(rows: Integers, recognised: Sequence[Span], kept: Sequence[int]) -> Integers:
    """Moves ends onto the recognised ones nearby, so that a plan does not retime what was found without it.

    The ends in `kept` stay where they are.
    """
    moved, is_free = rows, ~np.isin(rows, kept)
    for span in recognised:
        reach = np.clip((span[1] - span[0]) // 8, 4, 20)
        moved = np.where((np.abs(rows - span) <= reach) & is_free, span, moved)
    return moved[moved[:, 1] > moved[:, 0]]


def _pressed(activity: Activity, laps: Integers) -> Integers:
    """The lap edges that are not automatic. Automatic laps are whole kilometres or miles in a row."""
    automatic = np.zeros(len(laps), dtype=bool)
    if activity.distance_m is not None and len(laps):
        metres = np.diff(activity.distance_m[laps], prepend=0)
        for lap_m in _AUTOMATIC_LAPS_M:
            whole = np.abs(metres - lap_m) < 0.015 * lap_m
            automatic |= whole & (np.append(whole[1:], False) | np.append(False, whole[:-1]))
    return laps[~automatic]


def _planned_laps(profile: Profile, laps: Integers, lengths: Sequence[Length]) -> list[Span]:
    """The laps of just a planned length between laps of other lengths, as in a programmed workout."""
    starts, ends = np.append(0, laps), np.append(laps, profile.size)
    found = np.zeros(len(starts), dtype=bool)
    for length in lengths:
        off = np.abs(profile.shares(length, starts, ends) - 1)
        exact = off <= 0.02 + 1.5 / (ends - starts)
        found |= exact & ~np.append(exact[1:], False) & ~np.append(False, exact[:-1])
    return list(
        zip(profile.started(starts[found]).tolist(), profile.ended(ends[found]).tolist(), strict=True)
    )


def _contrast_points(difference: Floats, seconds: Integers) -> Floats:
    """Points for a difference in effort. Short stretches are noisier, and so need a larger one.

    The points level off, so that one very clear sign cannot make up for the lack of the others.
    """
    steps = difference / (CLEAR_CONTRAST * np.sqrt(1 + WEIGHTS.noise_s / seconds))
    return np.where(steps > 0, WEIGHTS.ceiling * np.tanh(steps / WEIGHTS.ceiling), 1.5 * steps)


def _shape_points(
    profile: Profile, starts: Integers, ends: Integers, lag_s: int, stated: Booleans, corrections: Corrections
) -> tuple[Floats, Floats]:
    """Each stretch's effort, and its points for clear ends and an even middle.

    A stretch loses points if the effort goes on past an end, unless a lap or the coach `stated` them.
    """
    found = profile.contrasts(starts, ends, lag_s)
    level, before, after = found.level, found.before, found.after
    # The coach may have put a boundary well inside an effort, so its rest is sought further off.
    for fixed in corrections.fixed:
        for edges, flanks, direction in ((starts, before, -1), (ends, after, 1)):
            if (own := edges == fixed).any():
                flanks[own] = profile.easiest_near(fixed, direction)
    alone = np.isnan(before) & np.isnan(after)
    harder, easier = (np.where(alone, level, pick(before, after)) for pick in (np.fmax, np.fmin))
    points = WEIGHTS.weaker_end * _contrast_points(level - harder, ends - starts)
    points += WEIGHTS.clearer_end * _contrast_points(level - easier, ends - starts)
    goes_on = np.nan_to_num((found.beyond - easier) / np.maximum(level - easier, CLEAR_CONTRAST))
    points -= WEIGHTS.goes_on * np.clip((goes_on - 0.6) / 0.3, 0, 1) * ~stated
    dip = (level - found.weakest) / np.maximum(level - (harder + easier) / 2, CLEAR_CONTRAST)
    return level, points - WEIGHTS.dip * np.maximum(dip - 0.25, 0)


def _among(starts: Integers, ends: Integers, spans: Sequence[Span]) -> Booleans:
    """For each candidate, whether it is exactly one of these spans."""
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
