"""From an activity and settings to an Analysis: the one path that the page and the command share."""

from .analysis import Analysis, analyse

__all__ = ["Analysis", "analyse"]
