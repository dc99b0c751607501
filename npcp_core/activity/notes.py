"""Tells the routine notes on how a file was read from the warnings that deserve a user's attention."""

import re
from collections.abc import Iterable

# Notes are known by their opening words, since saved analyses hold them as plain sentences.
_ROUTINE = re.compile(
    r"Left out [\d,]+ pauses? "
    r"|Left out [\d,]+ (GPS positions? |repeated record|rows? with no|missed or false heartbeat)"
    r"|Left out (jumps in elevation|altimeter swings|brief jumps in heart rate|brief spikes in speed)"
    r"|Left out [\d,]+ records? in which every sensor read 0"
    r"|The records run on through "
    r"|Merged [\d,]+ records? "
    r"|Read the columns? "
    r"|Stray data after the end "
    r"|The records were out of order"
    r"|The times were slightly out of order "
    r"|The distance (was given a step at a time|rose at one constant rate)"
    r"|Each lap gave the distance so far"
    r"|The speed was in \S+, as the distance shows"
    r"|The file also holds a course "
    r"|The file has no times"
    r"|Took the .{1,60} from an app or sensor"
)


def is_routine(note: str) -> bool:
    """Whether a note reports ordinary handling, which leaves the activity as the athlete remembers it."""
    return _ROUTINE.match(note) is not None


def needing_attention(notes: Iterable[str]) -> list[str]:
    """The notes that are not routine: readings were lost or overruled, or a result is in doubt."""
    return [note for note in notes if not is_routine(note)]
