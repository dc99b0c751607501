"""Why heart rate did what it did: a model of the expected heart rate, and the words that follow from it."""

from .causes import Cause
from .explanation import Explanation
from .highlights import Highlight
from .suggestion import suggest_count

__all__ = ["Cause", "Explanation", "Highlight", "suggest_count"]
