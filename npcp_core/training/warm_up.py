"""When the warm-up ends."""

WARM_UP_S = 480
"""For so long after setting off, heart rate rises whatever the pace, and a dry strap may read wrongly."""
