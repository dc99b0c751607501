"""Reconciles the sources of distance and speed: odometer, positions, speed and the device's totals.

A distance here is an array of steps: the metres from each sample to the next, or NaN where a source has no
reading.
"""
