"""Reads custom heart-rate zones as people type them."""

import re
from itertools import pairwise

from .errors import NpcpError

_NUMBER = r"(?<![\d.])\d{1,4}(?:\.\d{1,6})?(?![\d.])"
_ITEM = re.compile(
    rf"(?P<under><=?|≤|under|below)?\s*(?P<low>{_NUMBER})(?P<rest>(?:\s*(?:[-–—]|to)\s*{_NUMBER})*)\s*\+?"
)
_FILLER = re.compile(r"bpm|\b(?:z|zone ?)\d\b:?|>=|≥|\band\b")
_SEPARATORS = re.compile(r"[\s,;/]*")
_LOWEST_BPM = 25
_ADVICE = "Give where each zone starts, such as 130, 150, 170, or ranges, such as 130-149, 150-169, 170-190."


def parse_zone_limits(text: str) -> tuple[float, ...]:
    """The heart rates at which the second and later zones start.

    The text lists those limits, or the zones as ranges. Each range starts a zone. Anything below the first
    range is a zone of its own, unless that range starts near 0, and the last zone has no upper end.

    Raises:
        NpcpError: If the text holds anything else, or its ranges overlap or leave a gap.
    """
    text = _FILLER.sub(" ", text.lower())
    if not _SEPARATORS.fullmatch(_ITEM.sub(" ", text)):
        raise NpcpError(f"Zone limits must be numbers of beats a minute. {_ADVICE}")
    items = [
        [0.0] * bool(each["under"]) + [float(number) for number in re.findall(_NUMBER, each[0])]
        for each in _ITEM.finditer(text)
    ]
    if len(items) == 1 and len(items[0]) > 2:  # Such as "130-150-170".
        return tuple(items[0])
    if all(len(each) == 1 for each in items):
        return tuple(each[0] for each in items)
    if any(len(each) != 2 for each in items[:-1]) or len(items[-1]) > 2:
        raise NpcpError(f"Zone limits mix ranges with single numbers. {_ADVICE}")
    if any(each[0] > each[-1] for each in items):
        raise NpcpError(f"A range of zone limits must rise. {_ADVICE}")
    for (_, end), (start, *_) in pairwise(items):
        if not 0 <= start - end <= 1:
            raise NpcpError(f"One zone ends at {end:g} bpm, but the next starts at {start:g}. {_ADVICE}")
    if len(items) == 1:
        raise NpcpError(f"One range does not say where the zones start. {_ADVICE}")
    return tuple(each[0] for each in items[items[0][0] < _LOWEST_BPM :])
