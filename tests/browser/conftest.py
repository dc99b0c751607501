import os
from contextlib import ExitStack

import pytest

from benchmarks.chromium import DESKTOP, chromium
from benchmarks.servers import serving
from tests.browser.visitor import Visitor


@pytest.fixture(scope="session")
def address():
    """Of a server for these tests, or of the one that NPCP_TEST_URL names, which saves a start."""
    if url := os.environ.get("NPCP_TEST_URL"):
        yield url
    else:
        with serving() as running:
            yield running.url


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture
def visit(browser, address):
    """Opens the page in a fresh browser. Any console error, or request to another host, fails the test."""
    visitors = []
    with ExitStack() as contexts:

        def open_page(path="", viewport=DESKTOP, url=address, script=None, **options):
            context = contexts.enter_context(browser.new_context(viewport=viewport, **options))
            if script:
                context.add_init_script(script)
            visitors.append(Visitor(context.new_page(), url, path))
            return visitors[-1]

        yield open_page
    for visitor in visitors:
        assert visitor.errors == []
        assert [each.url for each in visitor.requests if not each.url.startswith(visitor.url)] == []


@pytest.fixture
def user(visit):
    return visit()


@pytest.fixture
def runner(user):
    """A user who has opened the staircase run and chosen its four true segments."""
    user.open_staircase()
    return user
