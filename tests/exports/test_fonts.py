import io
from copy import copy

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib import font_manager
from matplotlib.image import imread

from npcp_core.exports import fonts
from npcp_core.exports.formats import export
from npcp_core.saved.document import Saved
from tests.stepped import hill_run


def write_font(path, characters):
    """Write a font that draws each of these characters as a solid square."""
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    for corner in ((0, 900), (900, 900), (900, 0)):
        pen.lineTo(corner)
    pen.closePath()
    builder = FontBuilder(1000, isTTF=True)
    builder.setupGlyphOrder([".notdef", "square"])
    builder.setupCharacterMap(dict.fromkeys(map(ord, characters), "square"))
    builder.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "square": pen.glyph()})
    builder.setupHorizontalMetrics(dict.fromkeys((".notdef", "square"), (1000, 0)))
    builder.setupHorizontalHeader(ascent=900, descent=-100)
    builder.setupNameTable({"familyName": "Squares", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    builder.save(path)


@pytest.fixture
def installed(monkeypatch):
    """The paths of the system's fonts, which are none until the test adds one."""
    paths, manager = [], font_manager.fontManager
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: paths)
    monkeypatch.setattr(manager, "ttflist", [copy(each) for each in manager.ttflist if "DejaVu" in each.name])
    caches = fonts._family_with, fonts._system_fonts
    for each in caches:
        each.cache_clear()
    yield paths
    for each in caches:
        each.cache_clear()


def test_a_title_keeps_its_chinese_in_a_system_font_that_has_it(installed, tmp_path):
    write_font(tmp_path / "squares.ttf", "晨跑")
    installed.append(str(tmp_path / "squares.ttf"))
    made = export(Saved(hill_run(), title="晨跑 10km"), "png")
    assert made.warning == ""
    # The first character is a solid square, 30 pixels wide, at the start of the title.
    assert imread(io.BytesIO(made.content))[40:60, 140:160, :3].max() < 0.2


def test_without_such_a_font_the_user_is_told_what_the_figure_leaves_out(installed):
    saved = Saved(hill_run(), title="晨跑 10km")
    assert "leaves out “晨跑”" in export(saved, "svg").warning
    assert export(saved, "csv").warning == export(Saved(hill_run(), title="Côte"), "svg").warning == ""
