"""Exact nonparametric changepoints, and the phases of a run. The names here are the public interface."""

from .changepoints.crops import crops
from .changepoints.nmcd import nmcd
from .changepoints.pelt import pelt
from .errors import NpcpError

__all__ = ["NpcpError", "crops", "nmcd", "pelt"]
