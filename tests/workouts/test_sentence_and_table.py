"""On every shared session, what the sentence says is what the table of repetitions shows."""

import json
import re
from itertools import pairwise
from statistics import median

import pytest

from npcp_core import Method, NpcpError, analyse, read_file

_UNITS = {"m": 1, "km": 1000, "mile": 1609.344, "miles": 1609.344, "yd": 0.9144, "s": 1, "min": 60}
_LENGTH = r"(\d+:\d\d|[\d.]+ (?:min|miles?|km|m|yd|s)\b)"
_ONCE_WRONG = [
    "a34-run-intervals-8x15s.fit",
    "a02-run-intervals-6x50m.fit",
    "a34-run-intervals-10x800m.fit",
    "a25-run-intervals-5x1000m.fit",
]


def parsed(words):
    """Returns a length's seconds or metres, and whether it is a time."""
    if ":" in words:
        minutes, seconds = words.split(":")
        return 60 * int(minutes) + int(seconds), True
    number, unit = words.split()
    return float(number) * _UNITS[unit], unit in ("s", "min")


def disagreements(analysis):
    """Yields each statement of the sentence that the repetitions contradict."""
    found, sentence = analysis.session.intervals, analysis.session.summary
    left = list(found.repetitions)
    stated = re.findall(rf"(\d+) (?:×|strides of) (about )?{_LENGTH}", sentence)
    if sum(int(count) for count, _, _ in stated) == len(left):
        for count, about, words in stated:
            own, left = left[: int(count)], left[int(count) :]
            value, is_time = parsed(words)
            usual = median(one.duration_s if is_time else one.distance_m for one in own)
            if abs(usual - value) > max((0.1 if about else 0.04) * value, 2 if is_time else 8):
                yield f"{words} over a median of {usual:.0f}"
    if rest := re.search(rf"{_LENGTH} (jog|walk|rest|easy)", sentence):
        ends = [(one.end, other.start) for one, other in pairwise(found.repetitions)]
        covered = analysis.activity.distance_m
        metres = [0 if covered is None else covered[end] - covered[start] for start, end in ends]
        seconds = [one.recovery_s for one in found.repetitions[:-1]]
        value, is_time = parsed(rest[1])
        like = [each for each in (seconds if is_time else metres) if abs(each - value) <= 0.2 * value + 16]
        if 2 * len(like) < len(seconds) or abs(median(like) - value) > max(
            0.04 * value, 5 if is_time else 11
        ):
            yield f"{rest[0]} over {seconds if is_time else metres}"
        if rest[2] == "jog" and median(m / s for m, s in zip(metres, seconds, strict=True)) < 1000 / 600:
            yield "a jog slower than 10:00 /km"


@pytest.mark.parametrize("name", _ONCE_WRONG)
def test_the_sentence_agrees_with_its_table(shared, name):
    assert list(disagreements(analyse(read_file(shared / "workouts" / name), Method(by="auto")))) == []


@pytest.mark.sweep
@pytest.mark.parametrize("folder", ["activities", "workouts", "diaries"])
def test_the_sentence_agrees_with_its_table_in_every_file(shared, folder):
    wrong, sessions = [], 0
    for known in json.loads((shared / folder / "manifest.json").read_text(encoding="utf-8")):
        try:
            analysis = analyse(read_file(shared / folder / known["file"]), Method(by="auto"))
        except NpcpError:
            continue
        if analysis.session.intervals:
            sessions += 1
            wrong += [(known["file"], each) for each in disagreements(analysis)]
    assert (wrong, sessions > 5) == ([], True)
