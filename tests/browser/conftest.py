from contextlib import ExitStack, contextmanager

import pytest

from tests.browser.chromium import DESKTOP, chromium
from tests.browser.visitor import PUT_IN_PLACE, Visitor

FORGET = """async () => {
  localStorage.clear();
  sessionStorage.clear();
  for (const { name } of await indexedDB.databases()) {
    await new Promise((done) => (indexedDB.deleteDatabase(name).onsuccess = done));
  }
}"""


@pytest.fixture(scope="session")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture(scope="session")
def shared_tab(browser):
    """One tab for all tests. Having compiled the page's scripts, it loads them in a third of the time."""
    with browser.new_context() as context:
        yield context.new_page()


@contextmanager
def borrowed(page, url, viewport, script, color_scheme):
    """Set the shared tab up for one test, and afterwards delete all that the test stored in it."""
    page.set_viewport_size(viewport)
    page.emulate_media(color_scheme=color_scheme)
    tools = page.context.new_cdp_session(page)
    if script:
        tools.send("Page.enable")
        tools.send("Page.addScriptToEvaluateOnNewDocument", {"source": script})
    yield page
    tools.detach()
    page.unroute_all(behavior="ignoreErrors")
    page.context.unroute_all(behavior="ignoreErrors")
    for other in page.context.pages[1:]:
        other.close()
    page.goto(f"{url}health")
    page.evaluate(FORGET)


@pytest.fixture
def visit(browser, shared_tab, address):
    """A function that opens the page with empty storage, or `stored`. Each further call uses another browser.

    Any console error, or request to another host, fails the test.
    """
    visitors = []
    with ExitStack() as stack:

        def open_page(
            path="", viewport=DESKTOP, url=address, script=None, color_scheme="light", stored=None, **options
        ):
            if visitors or options:
                context = browser.new_context(viewport=viewport, color_scheme=color_scheme, **options)
                page = stack.enter_context(context).new_page()
                if script:
                    context.add_init_script(script)
            else:
                page = stack.enter_context(borrowed(shared_tab, url, viewport, script, color_scheme))
            if stored:
                page.goto(f"{url}health")
                page.evaluate(PUT_IN_PLACE, stored)
            visitors.append(Visitor(page, url, path))
            stack.callback(visitors[-1].leave)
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
