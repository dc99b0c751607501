import pytest

from components.offline.page import page_html
from npcp_core.errors import NpcpError
from npcp_core.exports.formats import FORMATS, export, file_stem
from npcp_core.saved.document import Saved
from tests.stepped import hill_run


def test_each_format_is_what_its_name_and_media_type_say():
    made = [export(Saved(hill_run(name="Hill run.fit")), name, write_page=page_html) for name in FORMATS]
    assert [(each.file_name, each.media_type, each.content[:4]) for each in made] == [
        ("Hill-run.segments.csv", "text/csv", b"\xef\xbb\xbfS"),
        ("Hill-run.png", "image/png", b"\x89PNG"),
        ("Hill-run.svg", "image/svg+xml", b"<?xm"),
        ("Hill-run.html", "text/html", b"<!do"),
        ("Hill-run.page.html", "text/html", b"<!do"),
        ("Hill-run.laps.fit", "application/vnd.ant.fit", b"\x0e\x10\x34\x08"),
        ("Hill-run.npcp.json", "application/json", b'{"fo'),
        ("Hill-run.splits.csv", "text/csv", b"\xef\xbb\xbfS"),
    ]


def test_an_unknown_format_is_refused_with_the_known_ones():
    with pytest.raises(NpcpError, match="csv, png, svg, html, page, fit, json"):
        export(Saved(hill_run()), "pdf")


@pytest.mark.parametrize(
    ("name", "stem"),
    [
        ("run.TCX.gz", "run"),
        ("run.npcp.json", "run"),
        ("../../up", "up"),
        ('a"\r\n<b>: $(c)', "a-b-c"),
        ("Côte 跑步", "Côte-跑步"),
        ("CON", "activity-CON"),
        ("...", "activity"),
        ("é" * 200, "é" * 60),
    ],
)
def test_a_file_name_is_safe_on_any_disk(name, stem):
    assert file_stem(name) == stem
