"""Measurements of speed and sturdiness. Run them all with `python -m benchmarks`."""
