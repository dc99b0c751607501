"""What a column's heading says that it holds, and in which unit."""

import re

from ....units import FOOT_M, MILE_M, YARD_M
from ...text import words

UNITS: dict[str, dict[str, float]] = {
    "time": {"seconds": 1, "milliseconds": 1e-3, "minutes": 60, "hours": 3600, "days": 86400},
    "distance": {"m": 1, "km": 1000, "mi": MILE_M, "yd": YARD_M, "ft": FOOT_M},
    "elevation": {"m": 1, "ft": FOOT_M},
    "speed": {"m/s": 1, "km/h": 1 / 3.6, "mph": MILE_M / 3600},
    "pace": {
        "min/km": 1000 / 60,
        "min/mi": MILE_M / 60,
        "s/km": 1000,
        "s/mi": MILE_M,
        "s/500m": 500,
        "s/100m": 100,
        "s/m": 1,
        "min/500m": 500 / 60,
        "min/100m": 100 / 60,
    },
}
"""A value times its factor is in SI units. For a pace, the factor divided by the value is the speed."""

_KM, _MI = r"km|kilomet\w+", r"mi|miles?"
_PER_KM = rf"(1 )?({_KM}|k)|1000 ?m"
_SECONDS, _MINUTES = r"(s|secs?|seconds?)( per)?", r"(mins?|minutes?)( per)?"
_SPELLINGS = {
    "time": {
        "milliseconds": r"ms|msec|millis\w*",
        "seconds": r"s|secs?|seconds?|sek\w*|secondes|segundos",
        "minutes": r"mins?|minut\w+",
        "hours": r"h|hrs|hours?",
    },
    "distance": {"km": _KM, "mi": _MI, "yd": r"yds?|yards?", "ft": r"ft|feet", "m": r"m|met(er|re)s?"},
    "elevation": {"ft": r"ft|feet", "m": r"m|met(er|re)s?"},
    "speed": {
        "km/h": r"km ?[hu]|kmph|kph|km hr|km per h\w*|kilomet\w+ (per )?hour",
        "mph": r"mph|mi hr?|miles (per )?hour",
        "m/s": r"m ?s|mps|m sec|met(er|re)s (per )?sec\w*",
    },
    "pace": {
        "min/500m": rf"{_MINUTES} 500 m",
        "min/100m": rf"{_MINUTES} 100 m",
        "s/500m": r"500 ?m|(per|s|sec|pace) 500",
        "s/100m": r"100 ?m",
        "s/km": rf"{_SECONDS} ({_PER_KM})",
        "s/mi": rf"{_SECONDS} ({_MI})",
        "s/m": rf"{_SECONDS} (m|met(er|re))",
        "min/km": _PER_KM,
        "min/mi": _MI,
    },
}

# For each role: words that name it anywhere in a heading, and headings that are only its unit.
_ROLES = {
    "heart-rate": (
        r"heart ?rates?|hr|hrate|hrm|hrcur|heartratebpm|bpm|beats per minute|pulse?|pulso|pouls|polso|hf|fc"
        r"|herzfrequenz|hartslag|cardia\w+|syke|tetno|пульс|чсс|心率|心拍数?|심박수",
        r"heart|count min",
    ),
    "latitude": (r"lat|latitude(degrees)?|breitengrad", ""),
    "longitude": (r"lon|lng|long|longitude(degrees)?|langengrad", ""),
    "pace": (r"pace|allure|ritmo|passo", r"(min|s|sec) (km|mi|mile|500 ?m)|split (s |sec )?(per )?500 ?m"),
    "speed": (
        r"speed|spd(?! accdist)|velocity|geschwindigkeit|vitesse|veloci(dad|dade|ta)|snelheid"
        r"|hastighet|скорость|速度",
        r"km ?h|kph|mph|m s",
    ),
    "power": (r"power|pwr|watts?|leistung|puissance|potencia|potenza|vermogen|мощность", "w"),
    "cadence": (
        r"(run)?cadence|cad|stroke ?rate|strokes (per )?min\w*"
        r"|(tritt|schritt)frequenz|cadencia|cadenza|cadans|kadenz",
        "rpm|spm",
    ),
    "elevation": (
        r"altitude(meters)?|alt|elevation|ele|elev|hohe|hoehe|altitud|altitudine|hoogte|высота",
        "",
    ),
    "distance": (
        r"distances?|distancemeters|(acc)?dist|distanz|strecke|entfernung|distancia|distanza|afstand"
        r"|расстояние|距离",
        r"km|kilomet\w+|miles?|met(er|re)s|horizontal meters",
    ),
    "time": (
        r"time|time ?stamps?|date ?time|elapsed(time)?|timer|duration|timeoffset|start ?date|epoch|unix|zeit"
        r"|uhrzeit|zeitstempel|dauer|temps|heure|duree|tiempo|hora|tempo|tijd|tid|aika|czas|время|时间|時間",
        r"t|ts|t m?s|secs?|seconds?|sekunden|mins?|minut\w+|hours|millis\w*|clock|start|utc",
    ),
    "date": (r"date|datum|fecha|дата", "day"),
}
_PATTERNS = {
    role: (re.compile(rf"\b({named})\b"), re.compile(alone or "(?!)"))
    for role, (named, alone) in _ROLES.items()
}
SUMMARY = re.compile(
    r"\b(avg|average|mean|max|maximum|best|minimum|moy\w*|durchschn\w*|media)\b|^min \w+ ?\w"
)
_SOMETHING_ELSE = re.compile(
    r"\b(zones?|target|vertical|vert|wind|gain|loss|ascent|descent|accumulated|balance|phase|form|air|left|right"
    r"|fractional|stance|ground|contact|flight|drive|recovery|lap|per stroke|variability|confidence|accuracy"
    r"|stroke distance|recover|rest time|per pulse"
    r"|quality|resting|reserve|percent|kg|grade|ox|error|compressed|delta|change)\b|%"
)
_BAROMETRIC = re.compile(r"\b(baro\w*|pressure|stryd|(foot ?)?pod)\b")
"""An elevation from a barometer, as in a foot pod, is far less noisy than a watch's from GPS."""
_HEALTH = re.compile(r"\b(resting|rhr|hrv\w*|r ?mssd|sdnn|ruhepuls|sleep|schlaf\w*|readiness|soreness)\b")
_UNIT_ALONE = re.compile(
    "|".join(pattern for units in _SPELLINGS.values() for pattern in units.values())
    + r"|bpm|rpm|spm|w|watts?|deg\w*|semicircles|min (km|mi|mile)|1 min|h+ mm ss|mm ss"
)
# A name and a unit in camel case, once they have been put in capitals or small letters throughout.
_RUN_TOGETHER = re.compile(
    r"((?:elapsed)?time|hr(?=bpm)|speed|pace|distance|altitude|elevation|power|cadence)"
    r"([brs]pm|secs?|seconds|ms|m|meters|km|mi|kmh|kph|mph|mps|ft|w|watts|(?:s|sec|min)per\w+)"
)


def _words(heading: str) -> str:
    """A heading as lower-case words, split where it is in camel case or runs a name and a unit together."""
    text = words(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:200]))
    joined = _RUN_TOGETHER.fullmatch(text)
    return f"{joined[1]} {joined[2].replace('per', ' per ')}" if joined else text


def is_of_health(heading: str) -> bool:
    """Whether a heading names a daily measure of health, such as resting heart rate or sleep."""
    return bool(_HEALTH.search(_words(heading)))


def names_a_reading(heading: str) -> bool:
    """Whether a heading names one of an activity's channels, such as heart rate or distance."""
    return role_of(heading)[0] not in (None, "time", "date")


def is_unit(cell: str) -> bool:
    """Whether a cell holds the name of a unit and nothing else."""
    return bool(_UNIT_ALONE.fullmatch(words(cell)))


def role_of(heading: str) -> tuple[str | None, int]:
    """What a column holds, and a rank that is lowest for the heading that says so most plainly."""
    if not heading[:1].strip() or "%" in heading:
        return None, 0
    heading = re.sub(r"(?i)(/| per )\s*hr\b", "/h", heading[:200])  # As in Cal/Hr, which is no heart rate.
    whole = _words(heading)
    name = _words(re.split(r"[(\[]", heading)[0]) or whole
    if _SOMETHING_ELSE.search(whole):
        return None, 0
    if re.fullmatch(r"tempo min \w+", whole):
        return "pace", 0  # In other languages the same word means time.
    # The name counts before the unit.
    for text in (name, whole):
        for role, (named, alone) in _PATTERNS.items():
            if named.search(text) or alone.fullmatch(text):
                if SUMMARY.search(name) and not alone.fullmatch(text):
                    return role, 3 if re.search(r"\b(max|min|best)", name) else 2
                if role == "elevation" and _BAROMETRIC.search(whole):
                    return role, -1
                return role, int(not (named.fullmatch(text) or alone.fullmatch(text) or "enhanced" in text))
    return None, 0


def unit_of(heading: str, role: str) -> str | None:
    """The unit of `UNITS[role]` that a heading names, if it names one."""
    text = _words(heading).replace("distancemeters", "m").replace("altitudemeters", "m")
    text = re.sub(r"(?<=[a-z])(?=\d)|(?<=\d)(?=[a-z])", " ", text)  # As in "per1k".
    return next(
        (unit for unit, spelt in _SPELLINGS[role].items() if re.search(rf"\b({spelt})\b", text)), None
    )
