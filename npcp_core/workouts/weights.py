"""The log odds that one unit of each feature adds to a candidate. `benchmarks/workouts_fit.py` fits them."""

from .features import Features

WEIGHTS = Features(
    repetitions=-5.07,
    pair=-0.64,
    block=-7.66,
    fit=8.18,
    prominence=2.52,
    weak_easing=-7.06,
    roughness=-3.48,
    hills_ignored=-1.62,
    planned_work=1.30,
    planned_rests=0.28,
    brief_rests=-4.86,
    long_rests=-3.66,
    uneven_rests=-5.57,
    slow_ends=-1.45,
    long_ends=-2.88,
    unused_laps=-1.77,
    even_laps=4.42,
    block_laps=3.75,
    block_step=1.90,
    block_cold=-4.87,
)
