import struct

import numpy as np
import pytest

from npcp_core.activity.formats.fit.messages import Messages
from npcp_core.activity.model import Join
from npcp_core.activity.read import read_activity
from npcp_core.errors import NpcpError
from tests.activity.builders import FIT_START, FitWriter, fit_bytes, small_run

RUN = small_run(1500)
FILE = fit_bytes(RUN)
RECORD_BYTES = 25
NAMED_MIN = 0x10000000
BYTES, UINT32 = 0x0D, 0x86


def records(writer, seconds, **values):
    for second in seconds:
        readings = {name: value(second) if callable(value) else value for name, value in values.items()}
        writer.add("record", local=1, timestamp=FIT_START + second, **readings)
    return writer


def offset_of(second):
    return FILE.index(b"\1" + struct.pack("<I", FIT_START + second))


def test_big_endian_messages_read_the_same():
    read = read_activity(fit_bytes(RUN, order=">"))
    np.testing.assert_array_equal(read.heart_rate, RUN.heart_rate)
    assert (read.total_distance_m, read.sport) == (4500, "running")


@pytest.mark.parametrize(
    ("data", "elapsed_s", "warning"),
    [
        (FILE[: offset_of(100) + 7], 99, "stops early"),
        (FILE[:4] + bytes(4) + FILE[8 : offset_of(100) + 7], 99, "never finished"),
        (FILE[:4] + struct.pack("<I", 999) + FILE[8 : offset_of(100)], 99, "never finished"),
        (FILE[:-1] + bytes([FILE[-1] ^ 1]), 1500, "checksum"),
        (FILE[:100] + bytes([FILE[100] ^ 1]) + FILE[101:], 1500, "checksum"),
        (FILE + b"<html>", 1500, "Stray data"),
    ],
    ids=["truncated", "unfinished", "stale length", "bad checksum", "flipped bit", "trailing bytes"],
)
def test_a_faulty_file_keeps_its_sound_records_and_warns(data, elapsed_s, warning):
    read = read_activity(data)
    np.testing.assert_array_equal(read.heart_rate, RUN.heart_rate[: elapsed_s + 1])
    (only,) = read.warnings
    assert warning in only


@pytest.mark.parametrize("seconds", [10, 200, 1400, 3000])
def test_a_flipped_bit_fails_the_checksum_of_a_file_of_any_length(seconds):
    data = bytearray(fit_bytes(small_run(seconds)))
    assert read_activity(bytes(data)).warnings == ()
    data[data.index(b"\1" + struct.pack("<I", FIT_START + seconds // 2)) + 5] ^= 1
    assert "checksum" in read_activity(bytes(data)).warnings[0]


@pytest.mark.parametrize("seed", range(10))
def test_records_on_both_sides_of_damage_are_kept(seed):
    at = offset_of(700) + seed
    noise = np.random.default_rng(seed).bytes(10 * RECORD_BYTES)
    read = read_activity(FILE[:at] + noise + FILE[at + len(noise) :])
    assert "damaged" in read.warnings[0]
    assert (read.elapsed_s, read.total_distance_m) == (1500, 4500)
    np.testing.assert_array_equal(read.heart_rate[:695], RUN.heart_rate[:695])
    np.testing.assert_array_equal(read.heart_rate[-750:], RUN.heart_rate[-750:])


def test_bytes_lost_from_the_middle_spare_the_summaries_at_the_end():
    read = read_activity(FILE[: offset_of(700) + 9] + FILE[offset_of(705) + 3 :])
    assert (read.elapsed_s, read.total_distance_m, read.sport) == (1500, 4500, "running")


def test_damage_before_the_first_record_loses_no_record():
    read = read_activity(FILE[:14] + b"\x0f" * 6 + FILE[20:])
    np.testing.assert_array_equal(read.heart_rate, RUN.heart_rate)
    assert "damaged" in read.warnings[0]


def test_a_definition_lost_to_damage_costs_only_its_own_messages():
    writer = records(FitWriter(), range(100), heart_rate=140)
    at = len(writer.body)
    for second in range(100, 401):
        records(writer.add("hrv", local=9, time=1), [second], heart_rate=140)
    writer.body[at : at + 9] = b"\x0f" * 9
    assert read_activity(writer.bytes()).recorded_s == 400


def test_a_field_whose_size_does_not_fit_its_type_is_skipped():
    writer = records(FitWriter(), range(10), power=(UINT32, b"\7"), heart_rate=140)
    read = read_activity(writer.add("session", start_time=(UINT32, b""), sport="cycling").bytes())
    assert (read.mean_heart_rate, read.power_w, read.sport) == (140, None, "cycling")


def test_chained_parts_and_sessions_make_one_activity_with_joins():
    ride = records(FitWriter(), range(60), heart_rate=130, cadence=90, distance=lambda t: 10 * t)
    ride.add("session", start_time=FIT_START, sport="cycling")
    run = records(FitWriter(), range(60, 121), heart_rate=160, cadence=90, distance=lambda t: 3 * (t - 60))
    run.add("session", start_time=FIT_START + 60, sport="running")
    read = read_activity(ride.bytes() + run.bytes())
    assert (read.sport, read.joins) == ("multisport", (Join(0, "cycling"), Join(60, "running")))
    assert read.total_distance_m == pytest.approx(590 + 180, abs=10)
    assert (read.cadence[59], read.cadence[60]) == (90, 180)
    assert not any("one activity" in each for each in read.warnings)


def test_recordings_of_one_sport_are_said_to_be_joined():
    parts = [records(FitWriter(), range(start, start + 60), heart_rate=130) for start in (0, 60)]
    for part, start in zip(parts, (0, 60), strict=True):
        part.add("session", start_time=FIT_START + start, sport="running")
    read = read_activity(b"".join(part.bytes() for part in parts))
    assert read.warnings == ("The file holds 2 recordings, which are analysed as one activity.",)


def test_heart_rate_stored_by_a_strap_is_merged_within_the_records_span():
    strap = FitWriter(kind=None).add("hr", timestamp=FIT_START - 20, event_timestamp=5000, filtered_bpm=60)
    # Two beats a second, whose rate counts the seconds from 80.
    for first in range(1, 200, 8):
        beats = range(first, first + 8)
        packed = sum((5000 * 1024 + 512 * beat) % 4096 << 12 * at for at, beat in enumerate(beats))
        rates = (2, bytes(80 + beat // 2 for beat in beats))
        strap.add("hr", filtered_bpm=rates, event_timestamp_12=(BYTES, packed.to_bytes(12, "little")))
    read = read_activity(records(FitWriter(), range(41), speed=1).bytes() + strap.bytes())
    np.testing.assert_array_equal(read.heart_rate, np.arange(100, 141))


def test_compressed_times_and_packed_distances_roll_over_and_have_no_date():
    writer = FitWriter().add("event", timestamp=1000, event="timer", event_type="start")
    for second in range(0, 301, 5):
        packed = (BYTES, (350 | 56 * second % 4096 << 12).to_bytes(3, "little"))
        writer.add("record", local=1, time_offset=1000 + second, compressed_speed_distance=packed)
    read = read_activity(writer.bytes())
    assert (read.elapsed_s, read.total_distance_m, read.start) == (300, 1050, None)
    assert set(read.speed_m_s) == {3.5}


def test_enhanced_fields_are_preferred():
    values = {"speed": 1, "enhanced_speed": 4, "altitude": 0, "enhanced_altitude": lambda t: 900 + t}
    read = read_activity(records(FitWriter(), range(10), **values).bytes())
    assert (read.speed_m_s[5], read.elevation_m[5]) == (4, 905)


def with_developer_power(watts=lambda t: 300 + min(t, 39), seconds=80, **native):
    """Unless told otherwise, it freezes at 339 W for the last 40 s."""
    writer = FitWriter().add("developer_data_id", developer_data_index=0)
    described = {"developer_data_index": 0, "field_definition_number": 3, "fit_base_type_id": "uint16"}
    writer.add("field_description", **described, field_name="Power", units="Watts")
    return records(writer, range(seconds), developer=lambda t: [(3, struct.pack("<H", watts(t)))], **native)


def test_native_fields_win_over_a_developers():
    assert set(read_activity(with_developer_power(power=150).bytes()).power_w) == {150}


def test_a_developers_field_stands_in_for_a_missing_one_except_where_frozen():
    read = read_activity(with_developer_power(heart_rate=140).bytes())
    assert read.power_w[10] == 310
    assert np.isnan(read.power_w[50:]).all()
    assert "power from an app" in read.warnings[0]


@pytest.mark.parametrize(
    "watts",
    [
        lambda t: 187,
        lambda t: (120, 253)[t // 60 % 2],
        lambda t: 213 if t > 200 else 140 + t % 7,
        lambda t: min(99 + t, 250),
    ],
    ids=["one level", "steps", "after a free warm-up", "after a ramp"],
)
@pytest.mark.parametrize("native", [{"heart_rate": 140}, {"cadence": 90}])
def test_steady_power_from_an_app_is_not_frozen(watts, native):
    read = read_activity(with_developer_power(watts, 300, **native).bytes())
    assert read.power_w.tolist() == list(map(watts, range(300)))


def test_a_round_value_that_ends_lively_readings_is_frozen():
    writer = with_developer_power(lambda t: 370 if t >= 200 else 362 + 7 * t % 15, 300, heart_rate=140)
    assert np.isnan(read_activity(writer.bytes()).power_w[210:]).all()


def test_steady_power_is_frozen_while_the_athlete_has_stopped():
    read = read_activity(
        with_developer_power(lambda t: 200 + 50 * (t >= 200), 300, cadence=lambda t: 90 * (t < 200)).bytes()
    )
    assert (read.power_w[100], np.isnan(read.power_w[210:]).all()) == (200, True)


def test_a_stopped_timer_is_a_pause_even_if_short_or_recorded_through():
    writer = records(FitWriter(), [*range(21), *range(28, 101)], heart_rate=140)
    for second, kind in ((20, "stop_all"), (28, "start"), (50, "stop"), (70, "start"), (100, "stop_all")):
        writer.add("event", timestamp=FIT_START + second, event="timer", event_type=kind)
    read = read_activity(writer.bytes())
    assert (read.elapsed_s, read.recorded_s) == (100, 72)


def test_a_timer_said_to_be_stopped_throughout_is_not_believed():
    writer = records(FitWriter(), range(101), heart_rate=140)
    for second, kind in ((1, "stop"), (99, "start")):
        writer.add("event", timestamp=FIT_START + second, event="timer", event_type=kind)
    assert read_activity(writer.bytes()).recorded_s == 100


def test_pool_lengths_give_the_speed_and_the_wall_none():
    writer = records(FitWriter(), range(101), heart_rate=140)
    for start in (0, 25, 75):
        writer.add("length", start_time=FIT_START + start, total_elapsed_time=25, avg_speed=1)
    speed = read_activity(writer.bytes()).speed_m_s
    assert (speed[10], speed[60], speed[80]) == (1, 0, 1)


def test_the_devices_maximum_and_time_zone_and_indoor_sport_are_read():
    writer = records(FitWriter(), range(10), heart_rate=140).add("zones_target", max_heart_rate=187)
    writer.add("session", sport="fitness_equipment", sub_sport="indoor_rowing")
    read = read_activity(
        writer.add("activity", timestamp=FIT_START, local_timestamp=FIT_START + 7200).bytes()
    )
    assert (read.max_heart_rate, read.sport) == (187, "rowing")
    assert read.start.isoformat() == "2024-05-19T10:30:00+02:00"


@pytest.mark.parametrize(
    ("messages", "settings"),
    [
        ({"user_profile": {"default_max_heart_rate": 172, "resting_heart_rate": 50}}, (172, None, 50)),
        (
            {"user_profile": {"default_max_heart_rate": 172, "default_max_running_heart_rate": 181}},
            (181, None, None),
        ),
        (
            {
                "zones_target": {"max_heart_rate": 0, "threshold_heart_rate": 0},
                "time_in_zone": {"max_heart_rate": 253, "threshold_heart_rate": 170, "resting_heart_rate": 0},
                "user_profile": {"default_max_heart_rate": 190, "resting_heart_rate": 44},
            },
            (190, 170, 44),
        ),
        ({"zones_target": {"max_heart_rate": 160, "threshold_heart_rate": 175}}, (160, None, None)),
    ],
    ids=["profile", "for the sport", "zeros and nonsense first", "threshold above maximum"],
)
def test_the_heart_rates_set_on_the_device_are_found_wherever_they_are(messages, settings):
    writer = records(FitWriter(), range(10), heart_rate=140).add("session", sport="running")
    for message, values in messages.items():
        writer.add(message, **values)
    read = read_activity(writer.bytes())
    assert (read.max_heart_rate, read.threshold_heart_rate, read.resting_heart_rate) == settings


@pytest.mark.parametrize(
    ("message", "field"),
    [
        ("activity", "local_timestamp"),
        ("activity", "timestamp"),
        ("session", "start_time"),
        ("lap", "start_time"),
        ("event", "timestamp"),
    ],
)
def test_a_time_with_a_named_value_is_only_a_number(message, field):
    writer = records(FitWriter(), range(10), heart_rate=140).add(
        message, **{"timestamp": FIT_START, field: NAMED_MIN}
    )
    read = read_activity(writer.bytes())
    assert (read.elapsed_s, read.start.isoformat()) == (9, "2024-05-19T08:30:00+00:00")


def test_summaries_are_counted_before_any_is_decoded(monkeypatch):
    writer = records(FitWriter(), range(10), heart_rate=140).add("event", event="timer")
    writer.body += writer.body[-2:] * 30_000
    monkeypatch.delattr(Messages, "_unpack")
    with pytest.raises(NpcpError, match="30,000 event messages"):
        read_activity(writer.bytes())


@pytest.mark.parametrize("kind", ["course", "workout", "monitoring_b", "settings"])
def test_other_kinds_of_file_are_refused_though_they_hold_records(kind):
    with pytest.raises(NpcpError, match=kind.removesuffix("_b")):
        read_activity(records(FitWriter(kind), range(60), speed=3).bytes())


@pytest.mark.parametrize(("data", "message"), [(FitWriter().bytes(), "summary"), (FILE[:30], "cut short")])
def test_a_file_with_no_records_says_why(data, message):
    with pytest.raises(NpcpError, match=message):
        read_activity(data)
