"""The export of a whole account: which of its files to read, what they are called, and whose address to hide.

The page applies the same `SERVICES` in `assets/library/accounts.mjs`, so that an export's other files never
leave the browser. Both are tested against the cases in `tests/archive_cases/`.
"""

import csv
import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, replace
from io import StringIO
from typing import NamedTuple

from ..limits import MAX_DESCRIPTION_LENGTH
from ..model import Activity
from ..text import decode, plain
from .recognise import FROM_APPLE

_TABLES = r"\.([ct]sv|txt)(\.gz)?$"
_FILE_SUFFIXES = r"(?:fit|tcx|gpx|[ct]sv|txt|gz|zip|json|npcp)\b"
ADDRESS = rf"(?<![\w.+-])[\w.+-]+(?:@|%40)(?:[a-z0-9-]+\.)+(?!{_FILE_SUFFIXES})[a-z]{{2,}}(?![a-z0-9])[_ ]?"
"""An email address, with the underscore that Garmin puts between it and a file's number."""
STRAVA_LIST = "activities.csv"
MOST_EXPORTS = 100
"""Of one service in one archive or folder. Each path is held against each export."""


@dataclass(frozen=True)
class Service:
    """How to tell a service's export by its paths. The patterns ignore case, and suit JavaScript too."""

    marker: str
    """Matches from the start of a path inside the export's top folder."""
    skipped: str
    """Is found in the paths, from that folder down, of the files that are not read."""
    refusal: str = ""
    """What to say of an export whose workouts cannot be read."""


SERVICES = (
    Service(r"activities\.csv$", rf"^routes/|^(?!activities/).*{_TABLES}"),
    Service(r"DI_CONNECT/", _TABLES),
    Service(
        r"Takeout/(Fitbit|Google Health)/|MyFitbitData/|user-site-export/|Global Export Data/"
        r"|[^/]*_GoogleData/|Physical Activity/heart_rate-[\d-]+\.json$",
        _TABLES,
        "This is an export of a Fitbit account, which has all-day tables and no file for each workout. "
        "Open one workout in the Fitbit app, and choose Export as TCX from its menu.",
    ),
    Service(
        r"training-session[-_][^/]*\.json$",
        r"\.json$",
        "This is an export of a Polar account, whose sessions are in a JSON format that npcp does not read. "
        "Open one session on the Polar Flow website, and export it as FIT, TCX or CSV.",
    ),
    Service(
        r"export_cda\.xml$|apple_health_export/[^/]*\.xml$",
        r"^(apple_health_export/)?([^/]*\.xml$|workout-routes/|electrocardiograms/)",
        "This is an export of all Apple Health data, which keeps heart rate apart from the workouts. "
        + FROM_APPLE,
    ),
    Service(
        r"physiological_cycles\.csv$",
        r"^(physiological_cycles|workouts|sleeps|journal_entries)\.csv$",
        "This is an export of a Whoop account, which has only daily tables and no heart rate over time. "
        "If Whoop sends your workouts to Strava, export one from there.",
    ),
)


class Label(NamedTuple):
    """The title and the description that the athlete gave an activity on a service."""

    title: str = ""
    description: str = ""

    def put_on(self, activity: Activity) -> Activity:
        """The activity with this title and description, where they are not empty."""
        name = plain(without_addresses(self.title))
        description = plain(without_addresses(self.description), MAX_DESCRIPTION_LENGTH)
        return replace(activity, name=name or activity.name, description=description or activity.description)


class Accounts:
    """The exports of accounts among the paths of an archive or a folder, which are written with slashes."""

    def __init__(self, paths: Collection[str]) -> None:
        self._exports = [(service, root) for service in SERVICES for root in _roots(service, paths)]

    def skips(self, path: str) -> bool:
        """Whether a file is one of an account's tables or routes, and so is not read."""
        return any(
            path.startswith(root) and re.search(service.skipped, path[len(root) :], re.IGNORECASE)
            for service, root in self._exports
        )

    @property
    def refusals(self) -> list[str]:
        """A sentence on each service whose workouts are among the paths and cannot be read."""
        return list(dict.fromkeys(service.refusal for service, _ in self._exports if service.refusal))

    @property
    def strava_roots(self) -> list[str]:
        """The top folder of each Strava export, with its slash."""
        return [root for service, root in self._exports if service is SERVICES[0]]


def _roots(service: Service, paths: Collection[str]) -> list[str]:
    """The top folders of a service's exports. Strava's list counts only beside its folder of activities."""
    marker = re.compile(rf"(?:^|(?<=/))(?:{service.marker})", re.IGNORECASE)
    roots = {path[: found.start()] for path in paths if (found := marker.search(path))}
    if service is SERVICES[0]:
        roots &= {path[: path.rfind("activities/")] for path in paths if "activities/" in path}
    return sorted(roots)[:MOST_EXPORTS]


def strava_labels(table: bytes) -> dict[str, Label]:
    """The labels in Strava's list of activities, by the `label_key` of each file that it names.

    The headings are in the athlete's language, but the title is always third and the description fifth.
    """
    labels = {}
    with suppress(csv.Error):
        for row in csv.reader(StringIO(decode(table), newline=None)):
            if path := next((cell for cell in row[5:] if cell.startswith("activities/")), None):
                labels[label_key(path)] = Label(row[2], row[4])
    return labels


def label_key(path: str) -> str:
    """A path without ".gz", since a file that was unpacked is still the one that the list names."""
    return path.removesuffix(".gz")


def without_addresses(text: str) -> str:
    """The text without its email addresses. Garmin names each file of an export after the athlete's."""
    return re.sub(ADDRESS, "", text, flags=re.IGNORECASE) if "@" in text or "%40" in text else text
