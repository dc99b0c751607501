"""The page against gunicorn, started as the Dockerfile starts it."""

from itertools import cycle

import pytest
from playwright.sync_api import expect

from tests.servers import serving
from tests.staircase import STARTS

PREFIX = {"DASH_URL_BASE_PATHNAME": "/club/npcp/"}


@pytest.fixture(scope="module")
def replica():
    with serving(gunicorn=True, environment=PREFIX) as running:
        yield running


def work(user):
    user.press("miles")
    expect(user.column("Pace").first).to_have_text("8:56 /mi")
    user.tab("Route")
    expect(user["#route-tool .js-line"].first).to_be_attached()
    expect(user.column("Start")).to_have_text(STARTS)
    assert len(user.download("Segments as CSV")[1].splitlines()) == 5


def test_both_pages_work_under_a_path_prefix(visit, replica):
    user = visit(url=replica.url)
    user["#to-lesson"].click()
    user.page.reload()
    expect(user["#idea-step .js-plotly-plot"].first).to_be_visible()
    assert user.page.url == f"{replica.url}how-it-works#idea"


def test_requests_may_alternate_between_two_servers(visit, replica):
    with serving(gunicorn=True, environment=PREFIX) as second:
        user, turns, used = visit(url=replica.url), cycle([second.url, replica.url]), []

        def balance(route):
            used.append(next(turns))
            route.fulfill(response=route.fetch(url=route.request.url.replace(replica.url, used[-1])))

        user.page.route("**/_dash-update-component*", balance)
        user.open_staircase()
        work(user)
        assert used.count(second.url) >= 2


def test_workers_killed_in_mid_use_lose_nothing(visit, replica):
    user = visit(url=replica.url)
    user.open_staircase()
    killed = []

    def kill_workers(route):
        killed.extend(replica.workers)
        for worker in killed:
            worker.kill()
        route.abort("connectionreset")

    user.page.route("**/_dash-update-component*", kill_workers, times=1)
    work(user)
    assert len(killed) == 2
    assert user.errors, "The lost request went unnoticed."
    user.errors.clear()


def test_a_proxy_is_told_from_a_server_that_is_gone_and_the_elbow_still_works(runner):
    runner.page.route("**/_dash-update-component*", lambda route: route.fulfill(status=413))
    runner.press("miles")
    expect(runner["#message"]).to_contain_text("may limit its size")

    runner.page.route("**", lambda route: route.abort("connectionrefused"))
    runner.press("miles")
    expect(runner["#busy"]).to_be_visible()
    expect(runner["#message"]).to_contain_text("cannot be reached")
    expect(runner["[data-choice=setting-display-units] [aria-pressed=true]"]).to_have_text("km")
    runner.click_elbow(1)
    runner.errors.clear()
