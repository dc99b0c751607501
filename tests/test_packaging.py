import tomllib


def test_every_package_is_in_the_wheel(request):
    root = request.config.rootpath
    listed = tomllib.loads((root / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    found = {
        ".".join((name, *path.parent.relative_to(root / folder).parts))
        for folder, name in (("npcp_core", "npcp_core"), ("components", "npcp_dashboard"))
        for path in (root / folder).rglob("*.py")
    }
    assert set(listed) == found | {"npcp_dashboard.assets"}
