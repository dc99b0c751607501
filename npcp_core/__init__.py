"""Exact nonparametric changepoints, and the phases of a run. The names here are the public interface.

Each is imported when it is first used, so that the command's help waits for neither NumPy nor numba.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .activity.demos.catalogue import demo
    from .activity.formats.table.arrays import series
    from .activity.model import Activity
    from .activity.read import read_activity, read_file
    from .analysis import Analysis, analyse
    from .changepoints.crops import crops
    from .changepoints.neighbourhood import segment_neighbourhood
    from .changepoints.nmcd import nmcd
    from .changepoints.pelt import pelt
    from .changepoints.ranges import boundary_ranges
    from .changepoints.results import Elbow, PathSegmentation, PenaltyPath, Segmentation
    from .changepoints.simulate import detection_rates, simulate
    from .corrections.model import Corrections, Mark
    from .errors import NpcpError
    from .exports.notebook import (
        elbow_figure,
        path_frame,
        repetitions_frame,
        segments_frame,
        timeline_figure,
        trend_frame,
    )
    from .settings import Athlete, Method

__all__ = [
    "Activity",
    "Analysis",
    "Athlete",
    "Corrections",
    "Elbow",
    "Mark",
    "Method",
    "NpcpError",
    "PathSegmentation",
    "PenaltyPath",
    "Segmentation",
    "analyse",
    "boundary_ranges",
    "crops",
    "demo",
    "detection_rates",
    "elbow_figure",
    "nmcd",
    "path_frame",
    "pelt",
    "read_activity",
    "read_file",
    "repetitions_frame",
    "segment_neighbourhood",
    "segments_frame",
    "series",
    "simulate",
    "timeline_figure",
    "trend_frame",
]

_HOMES = {
    ".activity.demos.catalogue": ("demo",),
    ".activity.formats.table.arrays": ("series",),
    ".activity.model": ("Activity",),
    ".activity.read": ("read_activity", "read_file"),
    ".analysis": ("Analysis", "analyse"),
    ".changepoints.crops": ("crops",),
    ".changepoints.neighbourhood": ("segment_neighbourhood",),
    ".changepoints.nmcd": ("nmcd",),
    ".changepoints.pelt": ("pelt",),
    ".changepoints.ranges": ("boundary_ranges",),
    ".changepoints.results": ("Elbow", "PathSegmentation", "PenaltyPath", "Segmentation"),
    ".changepoints.simulate": ("detection_rates", "simulate"),
    ".corrections.model": ("Corrections", "Mark"),
    ".errors": ("NpcpError",),
    ".exports.notebook": (
        "elbow_figure",
        "path_frame",
        "repetitions_frame",
        "segments_frame",
        "timeline_figure",
        "trend_frame",
    ),
    ".settings": ("Athlete", "Method"),
}

# Hidden from type checkers, which would otherwise accept any misspelt name.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                return globals().setdefault(name, getattr(import_module(home, __name__), name))
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
