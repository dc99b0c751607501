"""The flags of `npcp analyse` and `npcp trend`. Nothing here imports NumPy, so their help is quick."""

from argparse import ArgumentParser, BooleanOptionalAction
from collections.abc import Mapping
from pathlib import Path
from typing import get_args

from ..activity.choices import CHOICES
from ..exports.formats import FORMATS
from ..settings import Athlete, Checked, Display, Method


def add_arguments(parser: ArgumentParser) -> None:
    """Add the file arguments and all the flags of `npcp analyse` to its parser."""
    _add_files(parser)
    _add_view(parser)
    _add_method(parser)
    _add_corrections(parser)
    _add_athlete(parser)
    _add_exports(parser)
    _add_choices(parser, CHOICES)


def add_trend_arguments(parser: ArgumentParser) -> None:
    """Add the file arguments and all the flags of `npcp trend` to its parser."""
    _add_files(parser)
    add = parser.add_argument
    add("--json", action="store_true", help="one JSON object")
    add(
        "--sport",
        type=str.lower,
        choices=("running", "cycling"),
        help="the sport to follow, and that of files that name none; default: the commoner",
    )
    add("--units", choices=_options(Display, "units"), default="km", help="default: km")
    add("--speed", choices=_options(Display, "speed"), default="pace", help="default: pace")
    _add_choices(parser, {key: text for key, text in CHOICES.items() if key != "member"})


def _add_files(parser: ArgumentParser) -> None:
    """Add the file arguments."""
    parser.add_argument(
        "files", nargs="+", type=Path, metavar="FILE", help="an activity file, a saved analysis or a folder"
    )


def _add_choices(parser: ArgumentParser, choices: Mapping[str, str]) -> None:
    """Add a flag for each of these doubts about a file."""
    add = parser.add_argument_group("reading a file that leaves a doubt").add_argument
    for key, explanation in choices.items():
        add(f"--{key}", dest=key, metavar="CHOICE", help=explanation.replace("%", "%%"))


def _options(kind: type[Checked], name: str) -> tuple[str, ...]:
    """The values that a setting of this name may take."""
    return get_args(kind.model_fields[name].annotation)


def _add_view(parser: ArgumentParser) -> None:
    """Add the flags that choose which segmentation is shown, and how."""
    add = parser.add_argument_group("what to show").add_argument
    add("--changepoints", type=int, metavar="M", help="the best segmentation with exactly M changepoints")
    add("--compare", type=int, metavar="M", help="say what differs from the one with M changepoints")
    add("--details", action="store_true", help="every column, and a sentence on each change")
    add("--json", action="store_true", help="one JSON object a file, each on a line")
    add("--units", choices=_options(Display, "units"), help="default: km")
    add("--speed", choices=_options(Display, "speed"), help="default: pace, but speed for rides")
    add("--axis", choices=_options(Display, "axis"), help="of the figure; default: time")
    add("--palette", choices=_options(Display, "palette"), help="of the figure; default: standard")
    add("--laps", action=BooleanOptionalAction, help="mark the recorded laps in the figure")


def _add_method(parser: ArgumentParser) -> None:
    """Add the flags that set the search: its signal, model, penalties and limits."""
    add = parser.add_argument_group("method (what is left out is taken from the data)").add_argument
    add("--by", choices=_options(Method, "by"), help="default: heart-rate; auto takes effort for intervals")
    add("--model", choices=_options(Method, "model"), help="default: nonparametric")
    add("--min-penalty", type=float, metavar="P", help="lower finds more changepoints")
    add("--max-penalty", type=float, metavar="P", help="higher finds fewer")
    add("--quantiles", type=int, metavar="K", help="thresholds of the nonparametric cost")
    add("--min-segment", dest="min_segment_s", type=int, metavar="SECONDS", help="the shortest segment")
    add("--free-path", action="store_true", default=None, help="by effort, do not fix the repetitions' ends")
    add("--paper", action="store_true", help="the paper's settings, which the flags above override")


def _add_corrections(parser: ArgumentParser) -> None:
    """Add the flags that correct the boundaries or the sport, or give a plan."""
    add = parser.add_argument_group(
        "corrections (in elapsed time; the first two may be repeated)"
    ).add_argument
    add("--change-at", action="append", default=[], metavar="TIME", help="fix a boundary, as at 12:30")
    add("--no-change", action="append", default=[], metavar="FROM-TO", help="allow none, as in 10:00-14:00")
    add("--use-laps", action="store_true", help="take the recorded laps as the segments")
    add("--plan", metavar="TEXT", help='the session that was set, such as "6x1km @3:55 r90s"')
    add("--sport", type=str.lower, help="where the file has it wrong: running, cycling, rowing and so on")


def _add_athlete(parser: ArgumentParser) -> None:
    """Add the flags for the athlete's heart rates and zones."""
    add = parser.add_argument_group("zones").add_argument
    add(
        "--max-hr", dest="max_heart_rate", type=float, metavar="BPM", help="default: the file's, else assumed"
    )
    add("--resting-hr", dest="resting_heart_rate", type=float, metavar="BPM", help="for --zones reserve")
    add(
        "--threshold-hr", dest="threshold_heart_rate", type=float, metavar="BPM", help="for --zones threshold"
    )
    add("--zones", choices=_options(Athlete, "zones"), help="default: paper")
    add("--zone-limits", metavar="BPM,BPM", help="where the second and later custom zones start")


def _add_exports(parser: ArgumentParser) -> None:
    """Add the flags that say which files to export, and where."""
    add = parser.add_argument_group("exports").add_argument
    add("--export", action="append", default=[], metavar="FORMATS", help=f"any of {','.join(FORMATS)}")
    add("--output", type=Path, metavar="FOLDER", help="default: the current folder")
    add("--overwrite", action="store_true", help="replace earlier exports instead of numbering new ones")
    add("--route", action="store_true", help="include the route in the HTML report and the page")
