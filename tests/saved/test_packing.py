import base64
import tracemalloc
import zlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from npcp_core.errors import NpcpError
from npcp_core.saved.packing import pack, unpack


def deflated(data):
    return base64.b64encode(zlib.compress(data)).decode()


@given(st.lists(st.floats(-1e8, 1e8) | st.just(np.nan), min_size=1), st.integers(0, 6))
def test_rounded_values_come_back_exactly(values, decimals):
    rounded = np.round(values, decimals)
    np.testing.assert_array_equal(unpack(pack(rounded, decimals), len(values), decimals), rounded)


@given(st.lists(st.floats(), min_size=1))
def test_any_values_come_back_exactly(values):
    np.testing.assert_array_equal(unpack(pack(np.array(values), None), len(values), None), values)


def test_the_layout_is_the_documented_one():
    # Steps of +300 and -1 have the codes 601 = 0x0259 and 2; the low bytes come first.
    np.testing.assert_array_equal(unpack(deflated(bytes([0x59, 0, 2, 2, 0, 0])), 3, 1), [30, np.nan, 29.9])


@pytest.mark.parametrize(
    "text",
    [
        "",
        "not base64",
        "é",
        "AAAA",
        deflated(b""),
        deflated(b"12345"),
        deflated(b"1234")[:-4],
        deflated(b"1" * 36),
    ],
)
def test_text_that_is_not_four_packed_values_is_refused(text):
    with pytest.raises(NpcpError, match="A channel"):
        unpack(text, 4, 0)


def test_a_bomb_is_refused_without_being_unpacked():
    bomb = deflated(bytes(50_000_000))
    tracemalloc.start()
    try:
        with pytest.raises(NpcpError, match="wrong length"):
            unpack(bomb, 1000, 0)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 1_000_000
