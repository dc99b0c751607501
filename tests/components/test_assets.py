import mimetypes
import re

from components.factory import create_app
from components.server.assets import FOLDER, imported_modules


def test_scripts_keep_their_type_where_the_registry_calls_them_plain_text():
    for suffix in (".js", ".mjs", ".css"):
        mimetypes.add_type("text/plain", suffix)
    client = create_app().server.test_client()
    addresses = re.findall(r'(?:src|href)="(/[^"]+\.(m?js|css))[?"]', client.get("/").text)
    assert {suffix for _, suffix in addresses} == {"js", "mjs", "css"}
    for address, suffix in addresses:
        with client.get(address) as response:
            assert response.mimetype == ("text/css" if suffix == "css" else "text/javascript"), address


def test_only_the_entry_is_run_by_the_page_and_all_that_it_imports_is_fetched_at_once():
    page = create_app().server.test_client().get("/").text
    assert re.findall(r'<script[^>]* src="/(?:assets|modules-\w+)/([^"?]+)', page) == ["main.mjs"]
    preloaded = re.findall(r'modulepreload" href="/modules-\w+/([^"]+)', page)
    assert {"state/store.mjs", "charts/lines.mjs"} <= set(preloaded)
    assert "lesson/steps.mjs" not in preloaded


def test_modules_are_cached_for_good_only_under_the_address_of_their_own_version():
    client = create_app().server.test_client()
    (address,) = re.findall(r'src="(/modules-\w+/main.mjs)"', client.get("/").text)
    with client.get(address) as own, client.get("/modules-0/main.mjs") as other:
        assert own.text == other.text == (FOLDER / "main.mjs").read_text()
        assert "immutable" in own.headers["Cache-Control"]
        assert other.headers["Cache-Control"] == "no-cache"
    assert client.get("/modules-0/../app.py").status_code == 404


def test_every_style_sheet_is_in_the_one_that_the_page_links():
    client = create_app().server.test_client()
    assert re.findall(r'rel="stylesheet" href="([^"]+)', client.get("/").text) == ["/styles.css"]
    served = client.get("/styles.css")
    assert all(sheet.read_text() in served.text for sheet in FOLDER.rglob("*.css"))
    assert client.get("/styles.css", headers={"If-None-Match": served.headers["ETag"]}).status_code == 304


def test_no_module_is_left_unused():
    sources = {path.relative_to(FOLDER).as_posix(): path.read_text() for path in FOLDER.rglob("*.mjs")}
    on_demand = {name for text in sources.values() for name in re.findall(r'\bimport\("[./]*([^"]+)"', text)}
    entries = [path for path in sources if "/" not in path or path.endswith(tuple(on_demand))]
    assert {path for entry in entries for path in imported_modules(entry)} == set(sources)
