import errno
import os

import pytest

from npcp_core.command.files import ExportFolder
from npcp_core.command.inputs import gather
from npcp_core.errors import NpcpError
from npcp_core.exports.formats import Export


def exports(content):
    return [Export("any.png", "", content), Export("any.npcp.json", "", content)]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_folder_gives_its_activities_at_any_depth_and_nothing_else(tmp_path):
    wanted = ["2024/b.tcx.gz", "A.FIT", "a.npcp.json"]
    for name in [*wanted, "._A.FIT", ".git/c.fit", "A.segments.csv", "A.png", "other.json"]:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    assert set(gather([tmp_path]).paths) == {tmp_path / name for name in wanted}


def test_an_existing_file_is_kept_and_all_new_formats_share_a_number(tmp_path):
    (tmp_path / "run.png").write_bytes(b"old")
    ExportFolder(tmp_path, [], overwrite=False).write("run.fit", exports(b"new"))
    assert contents(tmp_path) == {"run.png": b"old", "run-2.png": b"new", "run-2.npcp.json": b"new"}


def test_overwriting_replaces_earlier_exports_but_none_of_this_run(tmp_path):
    (tmp_path / "run.png").write_bytes(b"old")
    folder = ExportFolder(tmp_path, [], overwrite=True)
    folder.write("run.fit", exports(b"fit")[:1])
    folder.write("run.gpx", exports(b"gpx")[:1])
    assert contents(tmp_path) == {"run.png": b"fit", "run-2.png": b"gpx"}


@pytest.mark.parametrize("overwrite", [False, True])
def test_an_input_is_never_replaced_under_any_of_its_names(tmp_path, overwrite):
    source = tmp_path / "run.npcp.json"
    source.write_bytes(b"input")
    (tmp_path / "run-2.png").hardlink_to(source)
    written = ExportFolder(tmp_path, [source], overwrite=overwrite).write(source.name, exports(b"new"))
    assert [path.name for path in written] == ["run-3.png", "run-3.npcp.json"]
    assert source.read_bytes() == b"input"


@pytest.mark.parametrize("overwrite", [False, True])
def test_a_full_disk_is_named_and_leaves_the_earlier_exports_and_no_other_file(
    tmp_path, monkeypatch, overwrite
):
    ExportFolder(tmp_path, [], overwrite=False).write("run.fit", exports(b"old"))
    synced = []

    def fill_up_at_the_second_file(descriptor):
        synced.append(descriptor)
        if len(synced) == 2:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fill_up_at_the_second_file)
    with pytest.raises(NpcpError, match=r"npcp\.json: No space left on device\. Free some space"):
        ExportFolder(tmp_path, [], overwrite=overwrite).write("run.fit", exports(b"new"))
    assert contents(tmp_path) == {"run.png": b"old", "run.npcp.json": b"old"}


def test_a_replaced_export_stays_as_private_as_it_was(tmp_path):
    (tmp_path / "run.png").touch(0o600)
    (path,) = ExportFolder(tmp_path, [], overwrite=True).write("run.fit", exports(b"new")[:1])
    assert (path.read_bytes(), path.stat().st_mode & 0o777) == (b"new", 0o600)
