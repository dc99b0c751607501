import socket
import subprocess
import sys

import pytest

from components import serve

# Every kernel's compiled signatures after the warm-up, and again after all that the page can ask for.
_LATE_COMPILATION = """
import gc, numba
from components.lesson import page
from components.warm_up import warm_up
from npcp_core import Method, analyse, read_activity
from tests.activity.builders import csv_bytes, fit_bytes, gpx_bytes, tcx_bytes
from tests.components.scenes import SCENES
from tests.staircase import staircase

def signatures():
    gc.unfreeze()
    kernels = (each for each in gc.get_objects() if type(each) is numba.core.registry.CPUDispatcher)
    return {(each.py_func.__name__, str(signature)) for each in kernels for signature in each.signatures}

warm_up()
ready = signatures()
for write in (csv_bytes, gpx_bytes, tcx_bytes, fit_bytes):
    activity = read_activity(write(staircase()))
for by in ("heart-rate", "pace", "power", "effort"):
    for model in ("nonparametric", "slope"):
        analyse(activity, Method(by=by, model=model))
analyse(activity, Method(min_penalty=25, max_penalty=200, min_segment_s=1, quantiles=200))
for scene in SCENES:
    page.draw(page.Scene(of=scene))
print(len(ready) > 0, signatures() - ready)
"""


def test_no_user_waits_for_compilation(request):
    command = [sys.executable, "-c", _LATE_COMPILATION]
    assert subprocess.check_output(command, cwd=request.config.rootpath, text=True) == "True set()\n"


def test_a_port_in_use_is_reported_with_the_remedy(request):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        command = [sys.executable, "app.py", "--port", str(taken.getsockname()[1])]
        result = subprocess.run(
            command, cwd=request.config.rootpath, capture_output=True, text=True, timeout=300
        )
    assert result.returncode == 1
    assert result.stderr.startswith("Cannot listen")


def test_a_port_must_be_a_port(capsys):
    with pytest.raises(SystemExit):
        serve.main(["--port", "70000"])
    assert "0 to 65535" in capsys.readouterr().err
