"""Exact nonparametric changepoints, and the phases of a run. The names here are the public interface."""

from .activity.demos.catalogue import demo
from .activity.model import Activity
from .activity.read import read_activity, read_file
from .analysis import Analysis, analyse
from .changepoints.crops import crops
from .changepoints.nmcd import nmcd
from .changepoints.pelt import pelt
from .changepoints.results import Elbow, PathSegmentation, PenaltyPath, Segmentation
from .changepoints.simulate import detection_rates, simulate
from .errors import NpcpError
from .settings import Athlete, Method

__all__ = [
    "Activity",
    "Analysis",
    "Athlete",
    "Elbow",
    "Method",
    "NpcpError",
    "PathSegmentation",
    "PenaltyPath",
    "Segmentation",
    "analyse",
    "crops",
    "demo",
    "detection_rates",
    "nmcd",
    "pelt",
    "read_activity",
    "read_file",
    "simulate",
]
