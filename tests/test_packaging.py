import tomllib

import pytest
from packaging.requirements import Requirement


def test_every_package_is_in_the_wheel(request):
    root = request.config.rootpath
    listed = tomllib.loads((root / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    found = {
        ".".join((name, *path.parent.relative_to(root / folder).parts))
        for folder, name in (("npcp_core", "npcp_core"), ("components", "npcp_dashboard"))
        for path in (root / folder).rglob("*.py")
    }
    assert set(listed) == found | {"npcp_dashboard.assets"}


@pytest.mark.parametrize(
    ("system", "machine", "takes_latest"),
    [("darwin", "x86_64", False), ("darwin", "arm64", True), ("linux", "x86_64", True)],
)
def test_only_an_intel_mac_is_held_to_the_last_numba_with_wheels_for_it(
    request, system, machine, takes_latest
):
    listed = tomllib.loads((request.config.rootpath / "pyproject.toml").read_text())["project"][
        "dependencies"
    ]
    platform = {"sys_platform": system, "platform_machine": machine}
    numba = [each for each in map(Requirement, listed) if each.name == "numba"]
    bounds = [each.specifier for each in numba if not each.marker or each.marker.evaluate(platform)]
    assert all("0.62.1" in each for each in bounds)
    assert all("0.68.1" in each for each in bounds) == takes_latest
