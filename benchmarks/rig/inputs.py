"""The files that the benchmarks read: public ones where they lie beside the checkout, else simulated ones."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from npcp_core import Activity, analyse, demo
from npcp_core.activity.demos.catalogue import DEMOS
from npcp_core.activity.demos.simulator import simulate_run
from npcp_core.exports.formats import export
from npcp_core.saved.document import Saved

SHARED = Path(__file__).resolve().parents[3] / "shared"
RUN = SHARED / "activities" / "garmin-fr965-run-intervals-5x3min.fit"
RACE = SHARED / "activities" / "garmin-fenix5x-triathlon-14h.fit"

# (seconds, m/s)
_RUN_PLAN = [(1300, 2.6), *[(180, 4.3), (300, 1.8)] * 5, (800, 2.4)]
_RACE_PLAN = [(1800, 2.4), (1500, 3.0), (900, 2.0), (840, 3.3)] * 10


@dataclass(frozen=True)
class Files:
    run: Path
    """75 minutes of intervals."""
    race: Path
    """14 hours."""
    club: list[Path]
    """A mixture, not all of which need be activities."""


@contextmanager
def files() -> Iterator[Files]:
    if SHARED.is_dir():
        yield Files(RUN, RACE, sorted((SHARED / "activities").glob("*.*")))
        return
    print(f"The public activity files are not in {SHARED}, so these are simulated.\n")
    with TemporaryDirectory() as folder:

        def written(name: str, activity: Activity) -> Path:
            path = Path(folder, f"{name}.fit")
            path.write_bytes(export(Saved(analyse(activity)), "fit").content)
            return path

        run, race = written("run", simulate_run(_RUN_PLAN)), written("race", simulate_run(_RACE_PLAN))
        yield Files(run, race, [run, *(written(key, demo(key)) for key in DEMOS)])
