"""The log odds that one unit of each feature adds to a candidate. `benchmarks/workouts_fit.py` fits them."""

from .features import Features

WEIGHTS = Features(
    repetitions=-4.84,
    pair=-0.64,
    block=-7.04,
    fit=7.87,
    prominence=2.51,
    weak_easing=-7.42,
    roughness=-3.24,
    hills_ignored=-1.59,
    planned_work=1.27,
    planned_rests=0.43,
    brief_rests=-4.77,
    long_rests=-3.59,
    uneven_rests=-4.89,
    slow_ends=-1.29,
    long_ends=-2.79,
    laps=4.23,
    unused_laps=-1.56,
    even_laps=1.53,
    programmed=4.11,
    block_laps=3.65,
    block_step=1.74,
    block_cold=-4.71,
)
