"""The time and memory that the largest real activities, and files made to be costly, take to read.

Each input is written as a gzip and read in a process of its own. `python -m benchmarks.bounds WORD ...`
runs only the inputs with one of these words in their names.
"""

import gzip
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from datetime import datetime, timedelta
from functools import partial
from io import BufferedWriter
from itertools import chain
from pathlib import Path

_MB = 2**20
_HUNDRED_HOURS = 360_001
_EMOJI = "\N{RUNNER}"
_MEASURE = """
import json, pathlib, resource, sys, time
from npcp_core.activity.read import read_activity
from npcp_core.errors import NpcpError

data = pathlib.Path(sys.argv[1]).read_bytes()
start = time.process_time()
try:
    outcome = f"{len(read_activity(data)):,} samples"
except NpcpError as error:
    outcome = "Refused: " + str(error).partition(". ")[0]
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
print(json.dumps([time.process_time() - start, peak, outcome]))
"""

Text = Iterable[str]


def _moment(second: float) -> datetime:
    return datetime(2024, 5, 19) + timedelta(seconds=second)


def _gpx_points(count: int, step: float = 1) -> Text:
    """So many GPX track points, `step` seconds apart."""
    for at in range(count):
        yield (
            f'   <trkpt lat="{45 + at * 2e-5:.7f}" lon="7.0000000">\n    <ele>{500 + at % 600 / 10}</ele>\n'
            f"    <time>{_moment(at * step).isoformat()}Z</time>\n    <extensions>\n"
            f"     <gpxtpx:TrackPointExtension>\n      <gpxtpx:hr>{120 + at // 9 % 40}</gpxtpx:hr>\n"
            "      <gpxtpx:cad>84</gpxtpx:cad>\n     </gpxtpx:TrackPointExtension>\n    </extensions>\n"
            "   </trkpt>\n"
        )


def _gpx(*parts: Text, name: str = f"Run {_EMOJI}") -> Text:
    """A GPX document with these parts inside its one track segment."""
    head = f'<?xml version="1.0"?>\n<gpx xmlns:gpxtpx="urn:sensors"><trk><name>{name}</name><trkseg>\n'
    return chain([head], *parts, ["</trkseg></trk></gpx>\n"])


def _tcx_points(count: int) -> Text:
    """So many TCX track points, a second apart."""
    for at in range(count):
        lines = (
            f"<Trackpoint>|<Time>{_moment(at).isoformat()}.000Z</Time>|<Position>"
            f"|<LatitudeDegrees>{45 + at * 2e-5:.14f}</LatitudeDegrees>"
            "|<LongitudeDegrees>7.00000000000001</LongitudeDegrees>|</Position>"
            f"|<AltitudeMeters>{500 + at % 600 / 10}</AltitudeMeters>"
            f"|<DistanceMeters>{at * 2.224:.6f}</DistanceMeters>"
            f"|<HeartRateBpm>|<Value>{120 + at // 9 % 40}</Value>|</HeartRateBpm>|<Extensions>|<x:TPX>"
            "|<x:Speed>2.224</x:Speed>|<x:RunCadence>84</x:RunCadence>|<x:Watts>210</x:Watts>"
            "|</x:TPX>|</Extensions>|</Trackpoint>|"
        )
        yield lines.replace("|", "\n" + " " * 13)


def _tcx(*parts: Text) -> Text:
    """A TCX document with these parts inside its one track."""
    head = '<TrainingCenterDatabase xmlns:x="urn:sensors"><Activities><Activity Sport="Running"><Lap><Track>'
    return chain([head], *parts, ["</Track></Lap></Activity></Activities></TrainingCenterDatabase>"])


def _csv(count: int, spelling: str = "%Y-%m-%dT%H:%M:%S", step: float = 1) -> Text:
    """A wide table of so many rows, with times in this `spelling`."""
    yield "time;lat;lon;altitude;speed;distance;heart_rate;cadence" + ";other" * 34 + "\n"
    for at in range(count):
        yield (
            f"{_moment(at * step):{spelling}};{45 + at * 2e-5:.14f};7.00000000000001;{500 + at % 600 / 10};"
            f"2.224;{at * 2.224:.2f};{120 + at // 9 % 40};84" + ";12.5" * 20 + ";" * 14 + "\n"
        )


def _fit_csv(count: int) -> Text:
    """So many records in FitCSVTool's layout."""
    yield "Type,Local Number,Message,Field 1,Value 1,Units 1\n"
    for at in range(count):
        yield (
            f'Data,1,record,timestamp,"{1_085_000_000 + at}",s,distance,"{at * 2.224:.2f}",m,'
            f'heart_rate,"{120 + at // 9 % 40}",bpm' + ',unknown,"1234",units' * 16 + "\n"
        )


def _full_table(rows: int, headings: str, cell: Callable[[int], str]) -> Text:
    """A table with a time and then `cell(row)` in every row."""
    yield f"time (s),{headings}\n"
    for at in range(rows):
        yield f"{at / 4}" + f",{cell(at)}" * (headings.count(",") + 1) + "\n"


def _many(text: str, count: int) -> Text:
    """Repeat a text `count` times, in pieces."""
    at_once = max(1, _MB // len(text) // 100)
    return chain((text * at_once for _ in range(count // at_once)), [text * (count % at_once)])


def _filling(text: str, megabytes: int) -> Text:
    """Repeat a text until it fills so many megabytes."""
    return _many(text, megabytes * _MB // len(text.encode()))


def _giant(before: str, text: str, after: str) -> Text:
    """A GPX file with 248 MB of one repeated text between `before` and `after`."""
    return _gpx(_gpx_points(600), [before], _filling(text, 248), [after])


_RIVALS = ",".join(f"{name} {n}" for name in ("hr", "speed", "dist", "ele", "cad", "power") for n in "abcd")

INPUTS: dict[str, Callable[[], Text]] = {
    "GPX, 43 MB, with an emoji": lambda: _gpx(_gpx_points(155_000)),
    "GPX of 100 hours": lambda: _gpx(_gpx_points(_HUNDRED_HOURS)),
    "GPX just past 100 hours": lambda: _gpx(_gpx_points(_HUNDRED_HOURS + 2)),
    "GPX just past 100 hours, UTF-16": lambda: _gpx(_gpx_points(_HUNDRED_HOURS + 2)),
    "GPX with the most points that the tags allow": lambda: _gpx(_gpx_points(740_000, step=0.25)),
    "GPX with too many points": lambda: _gpx(_many("<trkpt/>", 1_000_001)),
    "GPX with 20 million empty tags": lambda: _gpx(_gpx_points(600), _many("<a/>", 19_900_000)),
    "GPX with the most tags allowed": lambda: _gpx(_gpx_points(150_000), _many("<a/>", 9_500_000)),
    "GPX with a giant text": partial(_giant, "<desc>", "x", "</desc>"),
    "GPX with a giant comment": partial(_giant, "<!--", "x", "-->"),
    "GPX with a giant attribute": partial(_giant, '<a b="', "x", '"/>'),
    "GPX with a giant run of ampersands": partial(_giant, "<desc>", "&", "</desc>"),
    "GPX with many long texts": partial(_giant, "", f"<desc>{'x' * 7_900_000}{_EMOJI}</desc>", ""),
    "GPX with unreadable times": lambda: _gpx(
        _many(f"<trkpt><time>{_EMOJI}{'x' * 200}</time></trkpt>", 999_000)
    ),
    "GPX with long times": lambda: _gpx(
        f"<trkpt><time>{_EMOJI}{at % 24}:00:00{' ' * 40}{at:0170}</time></trkpt>" for at in range(999_000)
    ),
    "GPX with a long namespace": lambda: _gpx(
        _gpx_points(600), [f'<a xmlns:b="{"x" * 7_000_000}"'], (f' b:c{at}=""' for at in range(1000)), ["/>"]
    ),
    "GPX with many attributes in one tag": lambda: _gpx(
        _gpx_points(600), [f'<a xmlns:b="{"x" * 250}"'], (f' b:c{at:x}=""' for at in range(650_000)), ["/>"]
    ),
    "GPX with many different names": lambda: _gpx(
        (f"<a{at:018}/>" for at in range(9_000_000)), _gpx_points(150_000)
    ),
    "GPX with many faults": lambda: _gpx(_gpx_points(150_000), _many("< ", 9_000_000)),
    "GPX nested deeply": lambda: _gpx(_many("<a>", 900_000)),
    "GPX that ends in too many segments": lambda: _gpx(_gpx_points(300_000), _many("<trkseg/>", 10_001)),
    "GPX that ends in too many tracks": lambda: _gpx(_gpx_points(300_000), _many("<trk/>", 10_001)),
    "TCX of 100 hours": lambda: _tcx(_tcx_points(_HUNDRED_HOURS)),
    "TCX just past 100 hours": lambda: _tcx(_tcx_points(_HUNDRED_HOURS + 2)),
    "TCX that ends in too many laps": lambda: _tcx(_tcx_points(350_000), _many("<Lap/>", 10_001)),
    "CSV of 100 hours": partial(_csv, _HUNDRED_HOURS),
    "CSV just past 100 hours": partial(_csv, _HUNDRED_HOURS + 2),
    "CSV just past 100 hours, day first, UTF-16": partial(_csv, _HUNDRED_HOURS + 2, "%d.%m.%Y %H:%M:%S"),
    "CSV of 249 MB with an emoji": lambda: chain(
        [f"time,hr,{_EMOJI}\n"], (f"{at},140,{'x' * 860}\n" for at in range(299_000))
    ),
    "CSV with a giant cell": lambda: chain(_csv(600), [_EMOJI], _filling("x", 140)),
    "CSV with a giant line of cells": lambda: chain(_csv(600), _filling("12;", 60)),
    "CSV with empty lines": lambda: chain(_csv(600), _filling("\n", 140)),
    "CSV with too many columns": lambda: _full_table(9000, "hr" + ",x" * 5000, lambda at: "1"),
    "CSV with the most cells allowed": lambda: _full_table(999_000, _RIVALS, lambda at: f"{99 + at % 97}"),
    "CSV with long cells": lambda: _full_table(999_000, "hr,power", lambda at: f"{_EMOJI}{at:064}"),
    "CSV with long numbers, UTF-16": lambda: _full_table(999_000, "hr,power", lambda at: f"€{at:057}"),
    "FitCSVTool's CSV of 100 hours": partial(_fit_csv, _HUNDRED_HOURS),
    "FitCSVTool's CSV just past 100 hours": partial(_fit_csv, _HUNDRED_HOURS + 2),
}


def main(words: Sequence[str] = ()) -> None:
    print("| Input | Unpacked (MB) | Processor time (s) | Peak memory (MB) | Outcome |")
    print("|---|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "input.gz"
        for name in INPUTS:
            if not words or any(word in name for word in words):
                size = write(name, path)
                seconds, peak, outcome = measure(path)
                print(f"| {name} | {size / _MB:.0f} | {seconds:.1f} | {peak:.0f} | {outcome} |", flush=True)


def write(name: str, path: Path) -> int:
    """Write an input a piece at a time, since a child's peak memory starts from its parent's."""
    encoding = "utf-16-le" if "UTF-16" in name else "utf-8"
    with gzip.open(path, "wb", compresslevel=1) as packed, BufferedWriter(packed, _MB) as file:
        return sum(file.write(piece.encode(encoding)) for piece in INPUTS[name]())


def measure(path: Path) -> tuple[float, float, str]:
    """Read a file in a new process, and give its processor seconds, peak megabytes and outcome."""
    run = subprocess.run([sys.executable, "-c", _MEASURE, path], capture_output=True, check=True)
    seconds, peak, outcome = json.loads(run.stdout)
    return seconds, peak, outcome


if __name__ == "__main__":
    main(sys.argv[1:])
