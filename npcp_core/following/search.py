"""The words by which the library's search finds an activity, beyond its title, sentence and notes."""

from datetime import datetime

from ..workouts.intervals import Intervals
from ..workouts.wording import value_words


def search_words(start: datetime | None, intervals: Intervals | None) -> str:
    """Words such as "Tuesday", "March" and "7x800m", separated by spaces.

    They are not normalised here, since `assets/library/search.mjs` does that to them and to the query.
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
    return " ".join(sorted(set(words)))
