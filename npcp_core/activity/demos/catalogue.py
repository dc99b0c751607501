"""Three simulated runs, so that there is something to look at before a file is loaded."""

from functools import cache

from ...errors import NpcpError
from ..model import Activity
from .simulator import simulate_run

DEMOS = {
    "hilly": "Hilly run",
    "intervals": "Interval session",
    "progression": "Progression run",
}

# (seconds, m/s on the flat)
_PLANS = {
    "hilly": [(480, 2.55), (1570, 3.2), (520, 2.8), (420, 3.2), (480, 3.55), (520, 2.75), (620, 3.6),
              (300, 4.3), (243, 2.3)],
    "intervals": [
        (780, 2.75),
        *[step for speed in (4.45, 4.42, 4.4, 4.36, 4.32) for step in ((180, speed), (120, 2.1))],
        (180, 4.28),
        (600, 2.45),
    ],
    "progression": [(660, 2.6), (660, 3.05), (600, 3.45), (540, 3.85), (360, 4.3), (360, 2.3)],
}  # fmt: skip

# (metres along, metres up)
_HILLS = {
    "hilly": [(0, 62), (1300, 64), (3000, 72), (4300, 150), (5900, 158), (7500, 84), (8900, 90), (10300, 196),
              (12000, 92), (14200, 70), (16100, 62)],
    "progression": [(0, 35), (2500, 44), (5200, 38), (7800, 43), (10300, 35)],
}  # fmt: skip


@cache
def demo(key: str) -> Activity:
    """The simulated run with this key of DEMOS. It is the same every time."""
    if key not in DEMOS:
        raise NpcpError(f"There is no such demo run. Choose from: {', '.join(DEMOS)}.")
    return simulate_run(
        _PLANS[key], hills=_HILLS.get(key, ()), name=f"{DEMOS[key]} (simulated)", seed=list(DEMOS).index(key)
    )
