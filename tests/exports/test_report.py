import numpy as np
from lxml import html

from npcp_core.activity.demos.catalogue import demo
from npcp_core.exports.formats import export
from npcp_core.saved.document import Saved
from npcp_core.saved.notes import Note
from tests.stepped import hill_run, with_path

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


def test_an_interval_session_lists_its_repetitions():
    edges = [780 + 300 * repetition + offset for repetition in range(6) for offset in (0, 180)]
    page = report(Saved(with_path(demo("intervals"), edges, signal="effort", cost="mean")))
    assert "6 × 3:00" in page.text_content()
    assert [row[:2] for row in cells(page, "repetitions")] == [
        [f"Rep {number}", "3:00"] for number in range(1, 7)
    ]
    assert {row[2].split()[1] for row in cells(page, "repetitions")} == {"m"}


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
