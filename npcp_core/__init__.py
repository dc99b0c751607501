"""Exact changepoints, and the phases of an activity that they reveal."""
