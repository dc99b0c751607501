import pytest

from components.factory import create_app
from components.tools import blocks, tabs
from npcp_core import NpcpError, analyse
from npcp_core.saved.document import Saved, to_document
from tests.staircase import STARTS, ZONES, staircase

DOCUMENT = to_document(Saved(analyse(staircase()), chosen=3))


def content(tab, document=DOCUMENT):
    return tabs.content_of(tabs.TabRequest(document=document, tab=tab))["blocks"]


def test_one_function_and_one_line_add_a_tab(monkeypatch):
    def starts(saved):
        rows = [[saved.units.time(each.start_s)] for each in saved.analysis.segments(saved.chosen)]
        return [blocks.heading("Starts"), blocks.table("Starts", ["Start"], rows)]

    monkeypatch.setitem(tabs.TABS, "starts", tabs.Tab("Starts", starts))

    assert getattr(create_app().layout["starts-tool"], "data-blocks") == "starts"
    assert content("starts")[1]["rows"] == [[start] for start in STARTS]


def test_the_route_has_a_legend_of_its_zones_and_says_when_there_is_none():
    legend, figure = content("route")
    assert [name for name, _ in legend["colours"]] == ZONES
    lines = [trace["line"]["color"] for trace in figure["figure"]["data"] if "line" in trace]
    assert lines == [colour for _, colour in legend["colours"]]
    (text,) = content("route", to_document(Saved(analyse(staircase(latitude=None, longitude=None)))))
    assert "no GPS" in text["text"]


@pytest.mark.parametrize("tab", ["segments", "none"])
def test_only_a_tab_made_in_python_can_be_asked_for(tab):
    with pytest.raises(NpcpError, match="no such tab"):
        content(tab)
