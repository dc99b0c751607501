"""The current folder, in which the command is tried."""

from pathlib import Path

from npcp_core.exports.formats import export


def save(saved):
    Path("hill.npcp.json").write_bytes(export(saved, "json").content)
    return "hill.npcp.json"


def files():
    return sorted(path.as_posix() for path in Path().rglob("*") if path.is_file())
