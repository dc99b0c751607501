"""The JSON that `npcp analyse --json` prints. Its keys are public, so each is written out here."""

from dataclasses import asdict
from typing import Any

from ..activity.model import Activity
from ..display import plan
from ..display.rows import Row, rows_for
from ..display.summary import above_maximum
from ..display.titles import title
from ..saved.detection import store_costs
from ..saved.document import Saved
from ..workouts.intervals import summarise

FORMAT_VERSION = 1

_SEGMENT_KEYS = (
    "duration_s",
    "distance_m",
    "speed_m_s",
    "grade_adjusted_speed_m_s",
    "climb_m",
    "descent_m",
    "grade",
    "power_w",
    "cadence",
    "decoupling_percent",
    "cadence_lock",
    "mean_value",
)
_REPETITION_KEYS = (
    "duration_s",
    "distance_m",
    "speed_m_s",
    "power_w",
    "mean_heart_rate",
    "peak_heart_rate",
    "recovery_s",
    "heart_rate_drop",
)


def result_for(saved: Saved, file: str) -> dict[str, Any]:
    """The JSON object for an analysis of the file with this name."""
    analysis = saved.analysis
    activity, detection = analysis.activity, analysis.detection
    session = analysis.session
    return {
        "format_version": FORMAT_VERSION,
        "file": file,
        "session": {
            "kind": session.kind,
            "summary": session.sentence(saved.units),
            "block": session.block and {"start_s": session.block.start_s, "end_s": session.block.end_s},
            "from_laps": session.from_laps,
        },
        "story": [asdict(each) for each in analysis.story_in(saved.units)],
        "title": title(saved),
        "comment": saved.comment or None,
        "signal": detection.signal,
        "warnings": list(analysis.warnings),
        "questions": [asdict(question) for question in activity.questions],
        "activity": {
            "name": activity.name,
            "sport": activity.sport,
            "start": activity.start and activity.start.isoformat(),
            "timed": activity.timed,
            "elapsed_s": activity.elapsed_s,
            "recorded_s": activity.recorded_s,
            "distance_m": activity.total_distance_m,
            "mean_heart_rate": activity.mean_heart_rate,
            "climb_m": analysis.whole.climb_m,
            "decoupling_percent": analysis.whole.decoupling_percent,
            "drift_bpm": analysis.explanation.drift_bpm,
        },
        "search": {
            "cost": detection.cost,
            "quantiles": detection.quantiles,
            "min_segment_s": detection.min_segment_s,
            "step_s": detection.step_s,
            "ends_fixed": detection.ends_fixed,
        },
        "zones": _zones(saved),
        "segments": [_segment(row, activity) for row in rows_for(saved)],
        "intervals": _intervals(saved),
        "plan": analysis.plan and plan.record(analysis.plan, activity),
        "comparison": saved.comparison and asdict(saved.comparison),
        "elbow": asdict(detection.path.elbow),
        "path": [
            {"changepoints_s": activity.time_s[list(each.changepoints)].tolist(), **store_costs(each)}
            for each in detection.path.segmentations
        ],
    }


def _segment(row: Row, activity: Activity) -> dict[str, Any]:
    """The JSON object for one row of the table."""
    return {
        "start_s": row.segment.start_s,
        "end_s": row.segment.end_s,
        "start_date": activity.iso_date(row.segment.start),
        "mean_heart_rate": row.segment.mean_heart_rate,
        "zone": row.zone.lower() or None,
        **{key: getattr(row.segment, key) for key in _SEGMENT_KEYS},
        "role": row.role or None,
        "label": row.label or None,
        "fixed": row.fixed,
        "change": row.change or None,
        "cause": row.cause,
        "firmness": row.firmness,
        "start_range_s": row.range
        and [float(activity.time_s[each]) for each in (row.range.first, row.range.last)],
        "gradual": row.range is not None and row.range.gradual,
        "name": row.name or None,
        "note": row.note or None,
    }


def _zones(saved: Saved) -> dict[str, Any] | None:
    """The JSON of the zones and the time in each, or None with no heart rate."""
    analysis = saved.analysis
    if analysis.activity.heart_rate is None:
        return None
    zones = analysis.zones
    times = analysis.time_in_zones(saved.chosen), zones.by_second_s(analysis.activity)
    return {
        "max_heart_rate": zones.max_heart_rate,
        "max_source": zones.max_source,
        "note": zones.note or None,
        "warning": above_maximum(analysis) or None,
        "limits": [
            {
                "zone": zone.name.lower(),
                "lower_bpm": zone.lower_bpm,
                "upper_bpm": zone.upper_bpm,
                "time_s": time,
                "by_second_s": by_second,
            }
            for zone, time, by_second in zip(zones.zones, *times, strict=True)
        ],
    }


def _intervals(saved: Saved) -> dict[str, Any] | None:
    """The JSON of the repetitions, or None where the segments on view show none."""
    activity = saved.analysis.activity
    intervals = saved.analysis.intervals(saved.chosen)
    if intervals is None:
        return None
    return {
        "summary": summarise(intervals, saved.units),
        "measure": intervals.measure,
        "fade_percent": intervals.fade_percent,
        "sets": [{"count": each.count, "by": each.by, "value": each.value} for each in intervals.sets],
        "repetitions": [
            {
                "start_s": float(activity.time_s[each.start]),
                "end_s": activity.end_s(each.end),
                **{key: getattr(each, key) for key in _REPETITION_KEYS},
            }
            for each in intervals.repetitions
        ],
    }
