"""The log odds that one unit of each feature adds to a candidate. `benchmarks/workouts_fit.py` fits them."""

from .features import Features

WEIGHTS = Features(
    repetitions=-5.87,
    block=-7.43,
    fit=8.90,
    prominence=2.51,
    weak_easing=-7.98,
    roughness=-3.38,
    hills_ignored=-1.76,
    planned_work=1.12,
    planned_rests=0.57,
    brief_rests=-4.60,
    long_rests=-5.05,
    uneven_rests=-4.71,
    slow_ends=-1.30,
    long_ends=-3.27,
    laps=4.73,
    unused_laps=-1.49,
    even_laps=1.54,
    programmed=4.08,
    block_laps=3.89,
    block_step=1.51,
    block_cold=-4.96,
)
