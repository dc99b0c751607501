"""The run that the tests of editing correct."""

import numpy as np

from tests.stepped import stepped


def run(**fields):
    """Four parts of five minutes, each harder than the last."""
    noise = np.random.default_rng(0).integers(-3, 4, 1201)
    heart_rate = np.repeat([110.0, 130, 150, 170], [300, 300, 300, 301]) + noise
    return stepped([300, 300, 300, 301], heart_rate=heart_rate, speed_m_s=[3, 3.4, 3.8, 4.2], **fields)
