"""Reads what the user typed about their zones, so that the scripts need no rule for it."""

from typing import Annotated

from pydantic import BeforeValidator

from npcp_core.errors import NpcpError
from npcp_core.settings import Athlete
from npcp_core.training.zones import max_heart_rate_for_age
from npcp_core.zone_limits import parse_zone_limits

_LOWEST_MAXIMUM_BPM = 100
"""No maximum heart rate below this is accepted, so a smaller number is an age."""
_MAX_DIGITS = 3


class AthleteAsTyped(Athlete):
    """What the page may send for an athlete. It only describes the request, for the scripts' types."""

    maximum_or_age: str = ""


def _read_texts(fields: object) -> object:
    """Replace `zone_limits` given as text, and the text `maximum_or_age`, by the athlete's fields."""
    if not isinstance(fields, dict):
        return fields
    read = dict(fields)
    if isinstance(read.get("zone_limits"), str):
        read["zone_limits"] = parse_zone_limits(read["zone_limits"])
    if typed := str(read.pop("maximum_or_age", "")).strip():
        read["max_heart_rate"] = _maximum_from(typed)
    return read


def _maximum_from(text: str) -> float:
    """The maximum heart rate that was typed, or the usual one for the age that was typed."""
    if not text.isdecimal() or len(text) > _MAX_DIGITS:
        raise NpcpError("Enter one whole number: your age, such as 42, or your maximum, such as 185.")
    number = int(text)
    return number if number >= _LOWEST_MAXIMUM_BPM else max_heart_rate_for_age(number)


TypedAthlete = Annotated[Athlete, BeforeValidator(_read_texts, json_schema_input_type=AthleteAsTyped)]
"""An athlete in a request from the page, whose zone limits and maximum may still be typed text."""
