"""The channels of a FIT file's records, wherever the device put them."""

import numpy as np

from ....arrays import Floats
from ...limits import MAX_RECORDS, check_count
from ...text import words
from .messages import Messages

SEMICIRCLE_DEGREES = 180 / 2**31
# By name and unit: the native field that a developer's field claims to stand for is often wrong.
_DEVELOPER_FIELDS = {
    "power_w": ({"power", "rp power", "running power", "run power"}, {"w", "watt", "watts"}),
    "distance_m": ({"distance"}, {"m", "meters", "metres"}),
    "speed_m_s": ({"speed"}, {"m s"}),
    "heart_rate": ({"heart rate", "heartrate", "hr"}, {"bpm"}),
}
_BEAT_GAP_S = 10


def record_channels(messages: Messages) -> dict[str, Floats]:
    """Each channel at the times of the records, from the best field that the device filled."""

    def column(name: str) -> Floats:
        """The values of this field in every record message."""
        return messages.column("record", name)

    packed_speed, packed_distance = _packed_speed_and_distance(messages)
    return {
        "heart_rate": _first_known(_beats_at_records(messages), column("heart_rate")),
        "speed_m_s": _first_known(column("enhanced_speed"), column("speed"), packed_speed),
        "distance_m": _first_known(column("distance"), packed_distance),
        "elevation_m": _first_known(column("enhanced_altitude"), column("altitude")),
        "cadence": column("cadence") + np.nan_to_num(column("fractional_cadence")),
        "power_w": column("power"),
        "latitude": column("position_lat") * SEMICIRCLE_DEGREES,
        "longitude": column("position_long") * SEMICIRCLE_DEGREES,
    }


def developer_channels(messages: Messages, native: dict[str, Floats]) -> dict[str, Floats]:
    """The channels that the watch itself lacks and that an app or a foot pod recorded."""
    wanted = {name for name in _DEVELOPER_FIELDS if not np.any(native[name] > 0)}
    if "distance_m" not in wanted:
        wanted.discard("speed_m_s")
    labels = (messages.texts("field_description", name) for name in ("field_name", "units"))
    described = [(words(label), words(unit)) for label, unit in zip(*labels, strict=True)]
    developer, number, base_type, scale, offset = (
        np.nan_to_num(messages.column("field_description", name))
        for name in ("developer_data_index", "field_definition_number", "fit_base_type_id", "scale", "offset")
    )
    found = {}
    for name in sorted(wanted):
        names, units = _DEVELOPER_FIELDS[name]
        matches = [at for at, (label, unit) in enumerate(described) if label in names and unit in units]
        for at in matches[:10]:
            values = messages.developer_column(int(developer[at]), int(number[at]), int(base_type[at]))
            if np.any(values > 0):
                found[name] = values / (scale[at] or 1) - offset[at]
                break
    if "distance_m" in found:
        found.pop("speed_m_s", None)  # The distance shows the rests, which a frozen speed hides.
    return found


def _first_known(*columns: Floats | None) -> Floats:
    """For each record, the value of the first of these columns that has one."""
    values, *others = (column for column in columns if column is not None)
    for other in others:
        values = np.where(np.isnan(values), other, values)
    return values


def _packed_speed_and_distance(messages: Messages) -> tuple[Floats | None, Floats | None]:
    """The speed and distance that old watches pack into one field, or None for each.

    Each takes 12 bits: hundredths of m/s, and sixteenths of a metre that roll over.
    """
    if not messages.size("record", "compressed_speed_distance"):
        return None, None
    packed = messages.packed("record", "compressed_speed_distance", 3)
    known = (packed >= 0) & (packed != 0xFFFFFF)
    distance = np.full(len(packed), np.nan)
    distance[known] = np.cumsum(np.diff(packed[known] >> 12, prepend=0) % 4096) / 16
    return np.where(known, (packed & 0xFFF) / 100, np.nan), distance


def _beats_at_records(messages: Messages) -> Floats | None:
    """The heart rate that a strap stored and sent after the activity, at the times of the records."""
    beat_s, rates = _beats(messages)
    if len(beat_s) < 2:
        return None
    order = np.argsort(beat_s)
    beat_s, rates, record_s = beat_s[order], rates[order], messages.times("record")
    after = np.searchsorted(beat_s, record_s).clip(1, len(beat_s) - 1)
    values = np.interp(record_s, beat_s, rates, left=np.nan, right=np.nan)
    return np.where(beat_s[after] - beat_s[after - 1] <= _BEAT_GAP_S, values, np.nan)


def _beats(messages: Messages) -> tuple[Floats, Floats]:
    """The time and heart rate of each beat that a strap stored.

    Beats are timed in 1/1024 s on the strap's clock, which a message with a timestamp ties to the watch's.
    """
    # A message holds eight beats or one, and takes as long to read as eight.
    stamps = messages.size("hr", "event_timestamp") / 4 + messages.size("hr", "event_timestamp_12") / 1.5
    check_count(max(stamps, 8 * messages.count("hr")), MAX_RECORDS, "stored heartbeats")
    anchors = messages.times("hr") + np.nan_to_num(messages.column("hr", "fractional_timestamp"))
    fields = (messages.raw("hr", name) for name in ("filtered_bpm", "event_timestamp", "event_timestamp_12"))
    times: list[float] = []
    rates: list[int] = []
    tick, origin_s = 0, np.nan
    for anchor_s, (bpm, layout), (full, _), (packed, _) in zip(anchors.tolist(), *fields, strict=True):
        ticks = [int.from_bytes(full[at : at + 4], layout.order) for at in range(0, len(full) - 3, 4)]
        if ticks:
            tick = ticks[-1]
            origin_s = origin_s if np.isnan(anchor_s) else anchor_s - ticks[0] / 1024
        bits = int.from_bytes(packed, "little")
        for shift in range(0, 8 * len(packed) - 11, 12):
            tick += ((bits >> shift) - tick) & 0xFFF
            ticks.append(tick)
        times += [origin_s + each / 1024 for each in ticks[: len(bpm)]]
        rates += bpm[: len(ticks)]
    beat_s, values = np.array(times), np.array(rates, dtype=np.float64)
    known = ~np.isnan(beat_s) & (values > 0) & (values < 255)
    return beat_s[known], values[known]
