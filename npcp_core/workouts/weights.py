"""The log odds that one unit of each feature adds to a candidate. `benchmarks/workouts_fit.py` fits them."""

from .features import Features

WEIGHTS = Features(
    repetitions=-6.00,
    pair=-1.38,
    block=-7.10,
    fit=8.14,
    prominence=2.63,
    weak_easing=-7.55,
    roughness=-3.19,
    hills_ignored=-1.89,
    planned_work=1.13,
    planned_rests=0.56,
    deep_rests=1.78,
    brief_rests=-6.86,
    long_rests=-4.97,
    uneven_rests=-5.59,
    slow_ends=-1.30,
    long_ends=-3.17,
    laps=5.15,
    unused_laps=-1.50,
    even_laps=1.13,
    programmed=3.93,
    block_laps=3.81,
    block_step=1.42,
    block_cold=-4.70,
)
