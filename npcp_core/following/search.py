"""The words by which the library's search finds an activity, beyond its title and its sentence."""

import re
from datetime import datetime

from ..workouts.intervals import Intervals
from ..workouts.wording import value_words


def search_words(start: datetime | None, intervals: Intervals | None, *texts: str) -> str:
    """Lower-case words such as "tuesday", "march", "7x800m" and those of `texts`, parted by spaces.

    The search looks for each typed word anywhere in these, so "7x800m" also serves "7x800" and "800".
    """
    words = [f"{start:%A}", f"{start:%B}"] if start else []
    totals: dict[str, int] = {}
    for each in intervals.sets if intervals else ():
        if each.by and each.value:
            plain = f"{each.value:.0f}{'m' if each.by == 'distance' else 's'}"
            for length in {plain, value_words(each.by, each.value).replace(" ", "")}:
                totals[length] = totals.get(length, 0) + each.count
                words.append(f"{each.count}x{length}")
    words += [f"{count}x{length}" for length, count in totals.items()]
    for text in texts:
        # "7 × 800 m" is typed as "7x800m".
        words += re.sub(r"(?<=\d) ?[x×] ?(?=\d)", "x", text.lower()).split()
    return " ".join(sorted({word.lower() for word in words}))
