"""The log odds that one unit of each feature adds to a candidate. `benchmarks/workouts_fit.py` fits them."""

from .features import Features

WEIGHTS = Features(
    repetitions=-5.25,
    pair=-0.97,
    block=-7.25,
    fit=8.59,
    prominence=2.48,
    weak_easing=-8.11,
    roughness=-3.29,
    hills_ignored=-1.80,
    planned_work=1.13,
    planned_rests=0.49,
    brief_rests=-4.62,
    long_rests=-5.09,
    uneven_rests=-5.68,
    slow_ends=-1.28,
    long_ends=-3.20,
    laps=4.85,
    unused_laps=-1.53,
    even_laps=1.41,
    programmed=3.87,
    block_laps=3.89,
    block_step=1.47,
    block_cold=-4.87,
)
