"""The segments as CSV, for a spreadsheet: plain numbers, with the units in the titles."""

import csv
import io
from collections.abc import Callable

import numpy as np

from ..display.columns import columns_for
from ..display.rows import rows_for
from ..display.text import one_line
from ..saved.document import Saved
from ..training.segments import Segment
from ..units import Units

_FORMULA_STARTS = tuple("=+-@\uff1d\uff0b\uff0d\uff20")
_Cell = Callable[[Segment], str]


def segments_csv(saved: Saved) -> bytes:
    cells = _cells(saved)
    shown = columns_for(saved.analysis, saved.units)
    columns = [cells[column.key] for column in shown]
    if saved.units.multisport:
        # A column of numbers has one unit, so each leg's own way of saying it goes beside them.
        columns += [("Pace or speed of the leg", column.text) for column in shown if column.key == "speed"]
    output = io.StringIO()
    writer = csv.writer(output)
    writer.writerow(
        [
            "Segment",
            *(title for title, _ in columns),
            "Role",
            "Name",
            "Note",
            "Change",
            "Firmness (%)",
            "Fixed",
        ]
    )
    for number, row in enumerate(rows_for(saved), start=1):
        texts = map(_inert, (row.label, row.name, row.note, row.change))
        firmness = _number(row.firmness, 0, per=0.01)
        writer.writerow(
            [number, *(cell(row.segment) for _, cell in columns), *texts, firmness, "yes" * row.fixed]
        )
    # Without the byte-order mark, Excel reads the file in the system's legacy encoding.
    return output.getvalue().encode("utf-8-sig")


def _cells(saved: Saved) -> dict[str, tuple[str, _Cell]]:
    """For each key of `columns_for`, the title and the cell."""
    units, zones = saved.units, saved.analysis.zones.zones
    time = "h:mm:ss" if units.timed else "samples"
    speed = f"{units.speed_title} ({'h:mm:ss ' if units.is_pace else ''}{units.speed_name})"
    return {
        "sport": ("Sport", lambda s: _inert(s.sport or "")),
        "start": (f"Start ({time})", lambda s: _time(s.start_s, units.timed)),
        "duration": (f"Duration ({time})", lambda s: _time(s.duration_s, units.timed)),
        "distance": (
            f"Distance ({units.distance_name})",
            lambda s: _number(s.distance_m, units.distance_decimals + 1, units.distance_m),
        ),
        "mean": ("Mean", lambda s: "" if s.mean_value is None else repr(s.mean_value)),
        "heart_rate": ("Heart rate (bpm)", lambda s: _number(s.mean_heart_rate, 1)),
        "zone": ("Zone", lambda s: "" if s.zone is None else zones[s.zone].name),
        "speed": (speed, lambda s: _speed(s.speed_m_s, units)),
        "climb": (f"Climb ({units.height_name})", lambda s: _number(s.climb_m, 1, units.height_m)),
        "grade_adjusted": (
            f"Grade-adjusted {speed.lower()}",
            lambda s: _speed(s.grade_adjusted_speed_m_s, units),
        ),
        "power": ("Power (W)", lambda s: _number(s.power_w, 0)),
        "cadence": ("Cadence (/min)", lambda s: _number(s.cadence, 0)),
        "decoupling": ("Decoupling (%)", lambda s: _number(s.decoupling_percent, 1)),
    }


def _number(value: float | None, decimals: int, per: float = 1.0) -> str:
    return "" if value is None else f"{value / per:z.{decimals}f}"


def _time(seconds: float, timed: bool = True) -> str:
    # Always with hours, since a spreadsheet takes "5:12" for five hours and twelve minutes.
    whole = round(seconds)
    return f"{whole // 3600}:{whole // 60 % 60:02}:{whole % 60:02}" if timed else str(whole)


def _speed(speed_m_s: float | None, units: Units) -> str:
    value = float(units.speed_values(np.array(speed_m_s, dtype=np.float64)))
    if np.isnan(value):
        return ""
    return _time(value) if units.is_pace else _number(value, 2)


def _inert(text: str) -> str:
    """Text that a spreadsheet will not run as a formula, even one that splits cells at semicolons."""
    parts = one_line(text).split(";")
    return ";".join(
        f"'{part}" if part.lstrip('" ').lstrip().startswith(_FORMULA_STARTS) else part for part in parts
    )
