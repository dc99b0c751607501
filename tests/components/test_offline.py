import base64
import gzip
import json
import shutil
import subprocess
import sys
from dataclasses import replace

import lxml.html
import numpy as np
import pytest
from dash import dcc, html
from plotly.offline import get_plotlyjs

from components.offline.markup import element_of
from components.offline.page import page_html
from components.server import plotly_script
from npcp_core import analyse, demo
from npcp_core.command.main import main
from npcp_core.exports.formats import export
from npcp_core.saved.document import Saved
from npcp_core.saved.notes import Note
from npcp_core.settings import Display
from tests.activity.builders import fit_bytes, small_run
from tests.servers import CHECKOUT
from tests.stepped import hill_run, with_path


def exported(saved, **options):
    return export(saved, "page", write_page=page_html, **options).content


def unpacked(page, id):
    return gzip.decompress(base64.b64decode(lxml.html.fromstring(page).get_element_by_id(id).text)).decode()


def content(page):
    return json.loads(unpacked(page, "packed-content"))


def run(**changes):
    return Saved(with_path(small_run(600, **changes), [200], [200, 400]))


def test_unless_the_route_is_asked_for_the_file_is_the_same_with_no_positions():
    assert exported(run()) == exported(run(latitude=None, longitude=None))
    assert exported(run(), include_route=True) != exported(run())
    assert exported(run(latitude=None, longitude=None), include_route=True) == exported(run())


def test_the_route_is_a_shape_for_each_segmentation_and_says_nothing_of_where_it_was():
    page = exported(run(), include_route=True)
    assert page == exported(run(longitude=np.full(601, 77.0)), include_route=True)
    routes = content(page)["routes"]
    # A line for each segment, and one trace of numbers.
    places = [blocks[-1]["figure"]["data"] for blocks in routes["blocks"]]
    assert list(map(len, places)) == [point["count"] + 2 for point in content(page)["view"]["path"]]
    assert routes["traces"][places[0][0]]["y"][-1] == pytest.approx(1800, abs=0.2)


def test_the_page_holds_every_count_up_to_twenty_and_not_the_description():
    activity = replace(demo("progression"), description="Private: 5x1km")
    analysis = analyse(activity)
    page = exported(Saved(analysis))
    assert [point["count"] for point in content(page)["view"]["path"]][:21] == list(range(21))
    assert not set(range(21)) <= set(analysis.counts)
    assert "5x1km" not in unpacked(page, "packed-content").replace(" ", "").replace("×", "x")


def test_no_style_needs_more_than_safari_16():
    assert "light-dark(" not in lxml.html.fromstring(exported(run())).findtext("head/style")


def test_laps_are_held_only_if_they_are_shown():
    saved = run(laps_s=(123,))
    assert content(exported(saved))["view"]["laps"] == []
    assert content(exported(replace(saved, display=Display(laps=True))))["view"]["laps"] == [123]


def test_text_adds_no_element_and_the_answer_needs_no_script():
    text = '</title></script><!-- <script>alert("é")</script> &amp;'
    plain = Saved(hill_run(), title="Plain")
    page = exported(replace(plain, title=text, notes=(Note(start=0, end=300, name=text, text=text),)))
    tree = lxml.html.fromstring(page)
    assert [each.tag for each in tree.iter()] == [
        each.tag for each in lxml.html.fromstring(exported(plain)).iter()
    ]
    assert tree.findtext("head/title") == tree.get_element_by_id("title").text == text
    assert tree.get_element_by_id("sentence").text == plain.analysis.session.summary
    assert content(page)["view"]["notes"][0]["text"] == text


def test_plotly_is_included_under_its_licence_in_a_file_of_half_its_size():
    page = exported(run())
    assert unpacked(page, "packed-plotly") == plotly_script.source()
    assert b"Licensed under the MIT license" in page
    assert len(page) < len(get_plotlyjs()) / 2


def test_a_component_that_only_dash_can_draw_is_refused_unless_left_out():
    layout = html.P(["a", dcc.Input(id="field"), "b", html.B("c", hidden=True), "d"], className="hint")
    with pytest.raises(TypeError, match="Input"):
        element_of(layout, lambda _: False)
    element = element_of(layout, lambda properties: properties.get("id") == "field")
    assert (element.text, element.attrib) == ("ab", {"class": "hint"})
    assert [(each.tag, each.attrib, each.text, each.tail) for each in element] == [
        ("b", {"hidden": ""}, "c", "d")
    ]


def test_the_command_names_the_page_beside_the_report_and_opens_it_on_the_count_asked_for(tmp_path):
    (tmp_path / "run.fit").write_bytes(fit_bytes(hill_run().activity))
    for _ in range(2):
        flags = ["--export", "html,page", "--changepoints", "2", "--output", str(tmp_path)]
        assert main(["analyse", str(tmp_path / "run.fit"), *flags]) == 0
    names = {path.name for path in tmp_path.glob("*.html")}
    assert names == {"run.html", "run.page.html", "run-2.html", "run-2.page.html"}
    assert content((tmp_path / "run.page.html").read_bytes())["chosen"] == 2


@pytest.mark.sweep
def test_the_folders_alone_are_enough_as_in_the_docker_image(tmp_path):
    for folder in ("npcp_core", "components", "assets"):
        shutil.copytree(CHECKOUT / folder, tmp_path / folder)
    (tmp_path / "components/offline/page.css").write_text("/* of the copy */")
    (tmp_path / "run.fit").write_bytes(fit_bytes(small_run()))
    script = "import sys; from npcp_core.command.main import main; sys.exit(main())"
    command = [sys.executable, "-c", script, "analyse", "run.fit", "--export", "page"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert b"/* of the copy */" in (tmp_path / "run.page.html").read_bytes()
