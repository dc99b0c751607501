"""One walk through the page in each browser that is not Chromium. `make browsers` runs it."""

import re

import pytest
from selenium.webdriver.common.keys import Keys

from tests.activity.builders import fit_bytes
from tests.other_browsers.drivers import firefox, webkit
from tests.other_browsers.user import User
from tests.staircase import STARTS, staircase

# Selenium's class for WebKitGTK calls Selenium in a way that Selenium has deprecated.
pytestmark = pytest.mark.filterwarnings("ignore:setting remote_server_addr:DeprecationWarning")

START = "#segments td[data-title=Start]"
TIME = r"\d+:\d\d"


@pytest.fixture(params=[firefox, webkit])
def user(request, tmp_path_factory):
    with request.param(tmp_path_factory.mktemp("browser")) as driver:
        user = User(driver)
        yield user
        user.check_faults()


def test_a_run_is_opened_corrected_kept_and_sent(user, address, tmp_path):
    user.visit(address)
    drop(user, tmp_path)
    use_the_settings(user)
    choose_on_the_elbow(user)
    correct(user)
    keep(user, address)
    send(user, tmp_path)


def starts_at(user, *times):
    """Wait until the segments start at these times, however sure the table is of them."""
    cells = f"[...document.querySelectorAll('{START}')].map((each) => each.textContent)"
    user.wait(cells, lambda found: re.findall(TIME, " ".join(found)) == list(times))


def drop(user, folder):
    (folder / "stairs.fit").write_bytes(fit_bytes(staircase()))
    user.wait_for("#upload input")
    user.driver.choose_file("#upload input", folder / "stairs.fit")
    user.reads("#title", "stairs")


def use_the_settings(user):
    """The menu opens over the page, is not transparent, and takes the dark theme."""
    background = "getComputedStyle(document.querySelector('#settings .menu-panel')).backgroundColor"
    user.click("#settings > summary")
    user.click("[data-choice=theme] [data-value=dark]")
    user.wait(background, lambda colour: colour == "rgb(20, 23, 28)")
    user.click("#title")
    user.wait("!document.querySelector('#settings').open")


def choose_on_the_elbow(user):
    user.click_elbow(1)
    starts_at(user, "0:00", "10:00")
    user.type(Keys.RIGHT * 2)
    starts_at(user, *STARTS)


def correct(user):
    """Join the middle segments, drag the boundary at 15:00 onwards, and name the second segment."""
    user.click(".picker", across=0.6)
    user.click("[data-action=join]")
    starts_at(user, "0:00", "5:00", "15:00")
    user.click("[data-action=unpick]")
    x, y = user.place(".grip[data-at='900']")
    user.drag((x, y), (x + 20, y), (x + 40, y))
    user.wait_for(".grip.fixed")
    user.wait(f"document.querySelectorAll('{START}')[2].textContent", lambda start: "15:30" < start < "16:30")
    user.click(".picker", across=0.4)
    user.enter("Name", "tempo")
    user.reads("#notes strong", "tempo")
    user.click("[data-action=unpick]")


def keep(user, url):
    """With the tab's own storage emptied, only the library can bring the run back."""
    table = user.text("#segments")
    user.click("[data-action=keep]")
    # The page objects to being left until the corrections are on disk.
    user.wait("dispatchEvent(new Event('beforeunload', {cancelable: true}))")
    user.driver.evaluate("sessionStorage.clear()")
    user.visit(url)
    user.click("[data-action=library]")
    user.reads("[data-action=open-listed]", "stairs")
    user.click("[data-action=open-listed]")
    user.reads("#segments", table)


def send(user, folder):
    table = user.text("#segments")
    name, text = user.export("page")
    assert name == "stairs.page.html"
    (folder / name).write_text(text, encoding="utf-8")
    user.visit((folder / name).as_uri())
    user.reads("#segments", table)
    user.wait_for(".grip.fixed")
    user.click_elbow(1)
    user.type(Keys.PAGE_DOWN)
    user.reads("#segments", table)
