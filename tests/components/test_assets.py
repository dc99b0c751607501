import io
import mimetypes
import re
from urllib.parse import urljoin

from PIL import Image
from plotly.offline import get_plotlyjs

from components.factory import create_app
from components.server import plotly_script
from components.server.assets import FOLDER
from components.server.modules import sources_of


def test_our_modules_come_as_one_script_that_is_cached_for_good_only_under_its_own_address():
    client = create_app().server.test_client()
    (address,) = re.findall(r'<script type="module" src="([^"]+)"', client.get("/").text)
    own, other = client.get(address), client.get("/npcp-0.js")
    assert (own.text, own.mimetype) == (other.text, "text/javascript")
    assert "immutable" in own.headers["Cache-Control"]
    assert other.headers["Cache-Control"] == "no-cache"


def test_dashs_scripts_keep_their_type_where_the_registry_calls_them_plain_text():
    mimetypes.add_type("text/plain", ".js")
    client = create_app().server.test_client()
    for address in re.findall(r'<script[^>]* src="([^"]+)', client.get("/").text):
        assert client.get(address).mimetype == "text/javascript", address


def test_the_manifest_opens_the_page_and_has_its_icons_under_a_prefix_too(monkeypatch):
    monkeypatch.setenv("DASH_URL_BASE_PATHNAME", "/club/")
    client = create_app().server.test_client()
    (address,) = re.findall(r'rel="manifest"[^>]* href="([^"]+)', client.get("/club/").text)
    with client.get(address) as response:
        manifest = response.json
    assert urljoin(address, manifest["start_url"]) == "/club/"
    assert [icon["sizes"] for icon in manifest["icons"]] == ["192x192", "512x512"]
    for icon in manifest["icons"]:
        with client.get(urljoin(address, icon["src"])) as response:
            assert "{}x{}".format(*Image.open(io.BytesIO(response.data)).size) == icon["sizes"]


def test_every_style_sheet_is_in_the_one_that_the_page_links():
    client = create_app().server.test_client()
    assert re.findall(r'rel="stylesheet" href="([^"]+)', client.get("/").text) == ["/styles.css"]
    served = client.get("/styles.css")
    assert all(sheet.read_text() in served.text for sheet in FOLDER.rglob("*.css"))
    assert client.get("/styles.css", headers={"If-None-Match": served.headers["ETag"]}).status_code == 304


def test_no_module_is_left_unused():
    used = sources_of(FOLDER, "main.mjs") | sources_of(FOLDER, "offline.mjs")
    assert set(used) == {path.relative_to(FOLDER).as_posix() for path in FOLDER.rglob("*.mjs")}


def test_plotlys_script_loses_only_its_list_of_other_traces():
    whole, served = get_plotlyjs(), plotly_script.source().partition("\n")[2]
    assert 100 < len(whole) - len(served) < 1000
