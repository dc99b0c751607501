"""Where the public files that the benchmarks read are found. They are no part of the repository."""

from pathlib import Path

SHARED = Path(__file__).resolve().parents[2] / "shared"
RUN = SHARED / "activities" / "garmin-fr965-run-intervals-5x3min.fit"
RACE = SHARED / "activities" / "garmin-fenix5x-triathlon-14h.fit"
