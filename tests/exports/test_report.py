import csv
from dataclasses import replace

import numpy as np
from lxml import html

from npcp_core import Method, analyse, demo
from npcp_core.corrections.model import Corrections, Mark
from npcp_core.exports.formats import export
from npcp_core.saved.document import Saved
from npcp_core.saved.notes import Note
from tests.stepped import hill_run

ROUTE = {"latitude": np.linspace(54, 54.02, 901), "longitude": np.linspace(-2.8, -2.79, 901)}


def report(saved, **options):
    return html.fromstring(export(saved, "html", **options).content)


def cells(page, table):
    return [
        [cell.text_content() for cell in row] for row in page.xpath(f"//table[@class='{table}']/tbody/tr")
    ]


def test_the_report_holds_the_segments_zones_changes_and_comparison():
    page = report(Saved(hill_run(), pinned=1))
    assert cells(page, "segments")[2][:7] == ["3", "10:00", "5:00", "1.20 km", "185 bpm", "Peak", "4:10 /km"]
    assert cells(page, "zones")[0][:4] == ["Recovery", "under 140 bpm", "5:00", "33%"]
    assert cells(page, "changes")[0] == ["5:00", "Heart rate up 35 bpm as a 6% climb starts.", "100%"]
    assert "Added: 10:00." in page.text_content()
    assert "probab" not in page.text_content()


def test_an_interval_session_lists_its_repetitions_at_the_pace_of_their_segments():
    page = report(Saved(analyse(demo("intervals"), Method(by="auto"))))
    names, durations, distances, paces = list(zip(*cells(page, "repetitions"), strict=True))[:4]
    assert "6 × 3 min" in page.text_content()
    assert names == tuple(f"Rep {number}" for number in range(1, 7))
    assert set(durations) <= {"2:58", "2:59", "3:00", "3:01", "3:02"}
    assert {each.split()[1] for each in distances} == {"m"}
    assert [(row[3], row[7]) for row in cells(page, "segments") if row[1] in names] == list(
        zip(durations, paces, strict=True)
    )


def test_the_report_refers_to_nothing_outside_itself():
    page = report(Saved(hill_run(**ROUTE)), include_route=True)
    assert {link.partition(":")[0] for _, _, link, _ in page.iterlinks()} == {"data"}
    assert "default-src 'none'" in page.xpath("//meta[@http-equiv]/@content")[0]


def test_the_route_is_left_out_unless_asked_for():
    saved = Saved(hill_run(**ROUTE))
    assert report(saved).xpath("//img/@class") == ["timeline"]
    assert report(saved, include_route=True).xpath("//img/@class") == ["timeline", "route"]
    assert report(Saved(hill_run()), include_route=True).xpath("//img/@class") == ["timeline"]


def test_markup_in_names_notes_and_warnings_stays_text():
    markup = '</title></style>"><script>alert(1)</script>'
    analysis = hill_run(name=markup, sport=markup, warnings=(markup,))
    page = report(Saved(analysis, notes=(Note(start=0, end=300, name=markup, text=markup),)))
    assert not page.xpath("//script")
    assert page.findtext(".//title") == page.findtext(".//h1") == page.find_class("note")[0].text == markup


def test_the_report_leads_with_the_session_and_counts_zones_by_the_second():
    analysis = hill_run()
    page = report(Saved(analysis, chosen=0, pinned=0))
    assert page.find(".//h1").getnext().text == analysis.session.summary
    assert [row[2] for row in cells(page, "zones")] == ["5:00", "0:00", "5:00", "5:00"]
    assert "Comparison" not in page.text_content()


def test_the_report_and_the_spreadsheet_follow_the_corrections():
    marks = (Mark(start=0, end=300, repetition=True), Mark(start=600, end=901, repetition=True))
    saved = Saved(replace(hill_run(), corrections=Corrections(fixed=(300, 600), marks=marks)))
    page = report(saved)
    assert page.find_class("sentence")[0].text.startswith("2 × ")
    assert [row[1] for row in cells(page, "segments")] == ["Rep 1", "Rest", "Rep 2"]
    assert [row[2] for row in cells(page, "changes")] == ["Fixed", "Fixed"]
    rows = csv.DictReader(export(saved, "csv").content.decode().splitlines())
    assert [(row["Role"], row["Fixed"]) for row in rows] == [("Rep 1", ""), ("Rest", "yes"), ("Rep 2", "yes")]
