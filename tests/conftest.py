import os
from pathlib import Path

import pytest
from hypothesis import settings

from tests.servers import serving

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder of public activity files and reference answers, which is no part of the repository."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("the folder ../shared, with the public activity files, is absent")
    return folder


@pytest.fixture(scope="session")
def address():
    """The address of a server started for these tests, or of the running one that NPCP_TEST_URL names."""
    if url := os.environ.get("NPCP_TEST_URL"):
        yield url
    else:
        with serving() as running:
            yield running.url
