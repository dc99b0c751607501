"""Noiseless sessions, whose repetitions are known to the second."""

from itertools import chain

from npcp_core.analysis import analyse
from npcp_core.settings import Method
from tests.stepped import stepped

EASY = 2.8


def alternate(pairs_s, work=4.0, rest=2.6):
    return list(chain.from_iterable(((work_s, work), (rest_s, rest)) for work_s, rest_s in pairs_s))


def main_set(work, rest=(120, EASY), easy=EASY):
    """The (seconds, level) repetitions between a warm-up and a cool-down."""
    return [(603, easy), *list(chain.from_iterable((one, rest) for one in work))[:-1], (500, easy)]


def performed(steps, channel="speed_m_s", **fields):
    seconds, levels = zip(*steps, strict=True)
    return stepped(seconds, **{channel: list(levels)}, **fields)


def analysed(steps, channel="speed_m_s", **fields):
    return analyse(performed(steps, channel, **fields), Method(by="auto"))
