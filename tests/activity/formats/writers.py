"""Small GPX, TCX and CSV files in the shapes that particular apps give them."""

from datetime import timedelta, timezone

from npcp_core.activity.read import read_activity
from tests.activity.builders import START, iso

METRES_A_DEGREE = 111_195


def gpx_points(seconds, speed=3, inside=lambda second: "<hr>140</hr>", time=iso):
    return "".join(
        f'<trkpt lat="{1 + speed * second / METRES_A_DEGREE:.7f}" lon="1">'
        f"<time>{time(second)}</time><extensions>{inside(second)}</extensions></trkpt>"
        for second in seconds
    )


def gpx_track(points, head=""):
    return f"<trk>{head}<trkseg>{points}</trkseg></trk>"


def gpx(*parts):
    return f'<gpx xmlns:opentracks="http://opentracksapp.com/xmlschemas/v1">{"".join(parts)}</gpx>'.encode()


def tcx_track(seconds, speed=3):
    distance = "<DistanceMeters>{}</DistanceMeters>" if speed else ""
    points = (
        f"<Trackpoint><Time>{iso(second)}</Time>{distance.format(speed * (second - seconds[0]))}"
        "<HeartRateBpm><Value>140</Value></HeartRateBpm></Trackpoint>"
        for second in seconds
    )
    return f"<Track>{''.join(points)}</Track>"


def tcx_lap(start, duration_s, distance_m, track=""):
    totals = f"<TotalTimeSeconds>{duration_s}</TotalTimeSeconds><DistanceMeters>{distance_m}</DistanceMeters>"
    return f'<Lap StartTime="{start}">{totals}{track}</Lap>'


def tcx_activity(*parts, sport="Running"):
    return f'<Activities><Activity Sport="{sport}">{"".join(parts)}</Activity></Activities>'


def tcx(*parts):
    return f"<TrainingCenterDatabase>{''.join(parts)}</TrainingCenterDatabase>".encode()


def in_zone(hours):
    """Spells a second of the activity as a clock in this zone shows it."""
    zone = timezone(timedelta(hours=hours))
    return lambda second: (START + timedelta(seconds=second)).astimezone(zone).isoformat()


def table(columns, seconds=range(401), titles="", **choices):
    """Read a table whose columns are functions of the second, by their headings."""
    rows = [columns, *([f'"{cell(second)}"' for cell in columns.values()] for second in seconds)]
    return read_activity((titles + "\n".join(map(",".join, rows))).encode(), choices=choices)


def pulse(second):
    return 120 + second // 4 % 31


def at(second, spelling, start=START):
    return (start + timedelta(seconds=second)).strftime(spelling)
