"""Distance and speed, from the witnesses to one motion: odometer, positions, speed and the device's totals.

Distances here are steps: the metres from each sample to the next, and NaN where a witness has nothing to say.
"""
