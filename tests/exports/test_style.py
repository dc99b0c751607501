import matplotlib
import numpy as np
import pytest

from npcp_core.exports.formats import export
from npcp_core.exports.notebook import timeline_figure
from npcp_core.saved.document import Saved
from tests.stepped import hill_run

USERS = {
    "text.usetex": True,
    "font.family": "serif",
    "font.size": 30,
    "axes.grid": True,
    "axes.facecolor": "black",
    "figure.autolayout": True,
    "savefig.bbox": "tight",
    "savefig.transparent": True,
    "svg.fonttype": "none",
}


@pytest.mark.parametrize("format", ["png", "html"])
def test_a_users_settings_and_an_export_leave_each_other_alone(format):
    saved = Saved(hill_run(latitude=np.linspace(54, 54.02, 901), longitude=np.full(901, -2.8)))
    plain = export(saved, format, include_route=True).content
    with matplotlib.rc_context(USERS):
        before = matplotlib.rcParams.copy()
        assert export(saved, format, include_route=True).content == plain
        assert dict.items(matplotlib.rcParams) == dict.items(before)


def test_a_figure_that_the_user_saves_later_needs_no_tex(tmp_path):
    figure = timeline_figure(hill_run())
    with matplotlib.rc_context({"text.usetex": True}):
        figure.savefig(tmp_path / "run.png", dpi=30)
    assert not any(text.get_usetex() for text in figure.findobj(matplotlib.text.Text))
