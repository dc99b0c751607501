"""Turns the CSV of Garmin's FitCSVTool, with a row a message and three cells a field, into a plain table."""

import csv
import re
from contextlib import suppress
from io import StringIO

from fitdecode import profile

from ...limits import MAX_FIT_MESSAGES, MAX_RECORDS, check_count
from ..fit.read import check_file_type

_FIELDS = (
    *("timestamp", "heart_rate", "enhanced_speed", "speed", "distance", "enhanced_altitude", "altitude"),
    *("cadence", "power", "position_lat", "position_long"),
)
_HEADER = re.compile(r'\btype"? *([,;\t]) *"?local number"? *\1 *"?message', re.IGNORECASE)


def flatten_fit_table(text: str) -> str:
    """Any other text is returned as it is."""
    header = _HEADER.search(text, 0, 2000)
    if header is None:
        return text
    check_count(text.count(f"record{header[1]}timestamp") - 1, MAX_RECORDS, "records")
    check_count(text.count("\n"), MAX_FIT_MESSAGES, "messages")
    units: dict[str, str] = {}
    lines, sport = [], ""
    with suppress(csv.Error):  # An endless cell ends the reading, as the end of the file would.
        for row in csv.reader(StringIO(text, newline=None), delimiter=header[1], skipinitialspace=True):
            if len(row) < 5 or row[0].lower() != "data":
                continue
            values = dict(zip(row[3::3], row[4::3], strict=False))
            if row[2] == "record":
                if not values.keys() <= units.keys():
                    units |= dict(zip(row[3::3], [*row[5::3], ""], strict=False))
                lines.append("\t".join(values.get(name, "") for name in _FIELDS))
            elif row[2] == "file_id":
                check_file_type(_named("file", values.get("type", "")))
            elif row[2] in ("session", "sport") and not sport:
                sport = _named("sport", values.get("sport", ""))
    headings = [f"{name} ({units[name]})" if units.get(name) else name for name in _FIELDS]
    return "\n".join([sport, "\t".join(headings), *lines])


def _named(kind: str, value: str) -> str:
    """The tool writes the values of an enumeration as numbers, and other writers use their names."""
    names = {str(number): name for number, name in profile.FIELD_TYPES[kind].enum.items()}
    return str(names.get(value, value if value.isidentifier() else ""))
