"""Compares today's interface and results with those of a release."""

import inspect
from operator import attrgetter

import pytest

import npcp_core

SENTENCES = {"summary", "change", "warnings", "prompt", "note"}
# What a better search or a better measure may correct.
ESTIMATES = {"drift_bpm", "elbow", "path", "search", "firmness", "fade_percent", "questions"}


def public(**others):
    return {name: getattr(npcp_core, name) for name in npcp_core.__all__} | others


def assert_keeps_its_arguments(name, signature):
    released = inspect.signature(eval(f"lambda {signature}: None", public())).parameters
    now = inspect.signature(attrgetter(name)(npcp_core)).parameters
    for place, old in enumerate(released.values()):
        assert old.default in (inspect.Parameter.empty, now[old.name].default)
        assert old.kind is old.KEYWORD_ONLY or (list(now)[place], now[old.name].kind) == (old.name, old.kind)
    assert all(now[added].default is not inspect.Parameter.empty for added in now.keys() - released)


def assert_kept(old, new, place, is_exact=True):
    if isinstance(old, dict):
        for key, value in old.items():
            assert key in new, f"{place}.{key}"
            assert_kept(value, new[key], f"{place}.{key}", is_exact and key not in SENTENCES | ESTIMATES)
    elif isinstance(old, list):
        assert isinstance(new, list), place
        assert not is_exact or len(old) == len(new), place
        for number, pair in enumerate(zip(old, new, strict=False)):
            assert_kept(*pair, f"{place}[{number}]", is_exact)
    elif is_exact:
        assert new == (pytest.approx(old, rel=0.01, abs=0.01) if isinstance(old, float) else old), place
    elif None not in (old, new):
        assert isinstance(new, str) == isinstance(old, str), place
