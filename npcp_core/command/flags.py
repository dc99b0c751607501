"""The flags of `npcp analyse`, and the request that they make."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from dataclasses import dataclass
from pathlib import Path
from typing import Any, get_args

from ..activity.read import CHOICES
from ..errors import NpcpError
from ..exports.formats import FORMATS
from ..settings import PAPER_METHOD, Athlete, Checked, Display, Method
from ..training.zones import ASSUMED_MAX_BPM


@dataclass(frozen=True)
class Request:
    """What to do with each file. Settings hold only what was given, to be laid over a saved analysis's."""

    method: dict[str, Any]
    athlete: dict[str, Any]
    display: dict[str, Any]
    choices: dict[str, str]
    changepoints: int | None
    pinned: int | None
    as_json: bool
    details: bool
    formats: tuple[str, ...]
    include_route: bool


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="+", type=Path, metavar="FILE", help="an activity file, a saved analysis or a folder"
    )
    _add_view(parser)
    _add_method(parser)
    _add_athlete(parser)
    _add_exports(parser)
    add = parser.add_argument_group("reading a file that leaves a doubt").add_argument
    for key, explanation in CHOICES.items():
        add(f"--{key}", dest=key, metavar="CHOICE", help=explanation.replace("%", "%%"))


def read_request(arguments: Namespace) -> Request:
    """Refuses bad settings once, before any file is read."""
    given = {name: value for name, value in vars(arguments).items() if value is not None}
    if "zone_limits" in given:
        given["zone_limits"] = given["zone_limits"].replace(",", " ").split()
        given.setdefault("zones", "custom")
    if arguments.paper:
        given = PAPER_METHOD.model_dump() | given

    def settings(kind: type[Checked]) -> dict[str, Any]:
        values = {name: given[name] for name in kind.model_fields if name in given}
        kind(**values)
        return values

    formats = tuple(dict.fromkeys(",".join(arguments.export).lower().replace(",", " ").split()))
    if unknown := [name for name in formats if name not in FORMATS]:
        raise NpcpError(f"There is no export format {unknown[0]}. Choose from {', '.join(FORMATS)}.")
    if arguments.output and not formats:
        raise NpcpError(
            "--output names the folder for exports. Say which to write, such as --export csv,png."
        )
    return Request(
        method=settings(Method),
        athlete=settings(Athlete),
        display=settings(Display),
        choices={key: given[key] for key in CHOICES if key in given},
        changepoints=arguments.changepoints,
        pinned=arguments.compare,
        as_json=arguments.json,
        details=arguments.details,
        formats=formats,
        include_route=arguments.route,
    )


def _options(kind: type[Checked], name: str) -> tuple[str, ...]:
    return get_args(kind.model_fields[name].annotation)


def _add_view(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("what to show").add_argument
    add("--changepoints", type=int, metavar="M", help="this segmentation instead of the suggested one")
    add("--compare", type=int, metavar="M", help="say what differs from the one with M changepoints")
    add("--details", action="store_true", help="every column, and a sentence on each change")
    add("--json", action="store_true", help="one JSON object a file, each on a line")
    add("--units", choices=_options(Display, "units"), help="default: km")
    add("--speed", choices=_options(Display, "speed"), help="default: pace, but speed for rides")
    add("--axis", choices=_options(Display, "axis"), help="of the figure; default: time")
    add("--palette", choices=_options(Display, "palette"), help="of the figure; default: standard")
    add("--laps", action=BooleanOptionalAction, help="mark the recorded laps in the figure")


def _add_method(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("method (what is left out is taken from the data)").add_argument
    add("--by", choices=_options(Method, "by"), help="default: heart-rate; effort is best for intervals")
    add("--model", choices=_options(Method, "model"), help="default: nonparametric")
    add("--min-penalty", type=float, metavar="P", help="lower finds more changepoints")
    add("--max-penalty", type=float, metavar="P", help="higher finds fewer")
    add("--quantiles", type=int, metavar="K", help="thresholds of the nonparametric cost")
    add("--min-segment", dest="min_segment_s", type=int, metavar="SECONDS", help="the shortest segment")
    add("--paper", action="store_true", help="the paper's settings, which the flags above override")


def _add_athlete(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("zones").add_argument
    default = f"default: the file's, else {ASSUMED_MAX_BPM:g}"
    add("--max-hr", dest="max_heart_rate", type=float, metavar="BPM", help=default)
    add("--resting-hr", dest="resting_heart_rate", type=float, metavar="BPM", help="for --zones reserve")
    add(
        "--threshold-hr", dest="threshold_heart_rate", type=float, metavar="BPM", help="for --zones threshold"
    )
    add("--zones", choices=_options(Athlete, "zones"), help="default: paper")
    add("--zone-limits", metavar="BPM,BPM", help="where the second and later custom zones start")


def _add_exports(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("exports").add_argument
    add("--export", action="append", default=[], metavar="FORMATS", help=f"any of {','.join(FORMATS)}")
    add("--output", type=Path, metavar="FOLDER", help="default: the current folder")
    add("--overwrite", action="store_true", help="replace earlier exports instead of numbering new ones")
    add("--route", action="store_true", help="include the route in the HTML report")
