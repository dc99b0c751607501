"""Writes the command's exports to a folder."""

import errno
import os
import shutil
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from secrets import token_hex

from ..errors import NpcpError
from ..exports.formats import Export, file_stem


class ExportFolder:
    """Names exports after their inputs. No input and no export of this run is ever replaced."""

    def __init__(self, folder: Path, inputs: Sequence[Path], *, overwrite: bool) -> None:
        self._folder = folder
        self._overwrite = overwrite
        self._protected = {_identity(path) for path in inputs} - {None}
        self._last_numbers: dict[str, int] = {}
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise _cannot_write(folder, error) from None

    def write(self, name: str, exports: Sequence[Export]) -> list[Path]:
        """Write one input's exports, and return their paths. If any cannot be written, no file is changed.

        Each is written whole beside its place, and they are renamed only once all are on the disk.
        """
        target = self._folder
        try:
            targets = self._free_paths(file_stem(name), exports)
            with ExitStack() as cleanup:
                drafts = [each.with_name(f".{each.name}.{token_hex(4)}.tmp") for each in targets]
                for target, draft, each in zip(targets, drafts, exports, strict=True):
                    cleanup.callback(draft.unlink, missing_ok=True)
                    _write_draft(draft, each.content, target)
                for target, draft in zip(targets, drafts, strict=True):
                    if not self._overwrite:
                        target.touch(exist_ok=False)  # Another program may have taken the name meanwhile.
                    draft.replace(target)
                    self._protected.add(_identity(target))
        except OSError as error:
            raise _cannot_write(target, error) from None
        return targets

    def _free_paths(self, stem: str, exports: Sequence[Export]) -> list[Path]:
        """A path for each export, named after the stem, with a number such as "-2" if any is taken."""
        # One number for all formats keeps the exports of one activity together.
        number = self._last_numbers.get(stem, 0)
        while True:
            number += 1
            name = stem if number == 1 else f"{stem}-{number}"
            paths = [self._folder / f"{name}{each.suffix}" for each in exports]
            if all(map(self._is_free, paths)):
                self._last_numbers[stem] = number
                return paths

    def _is_free(self, path: Path) -> bool:
        """Whether a path may be written: it is new, or with --overwrite is no input or export of this run."""
        return _identity(path) not in self._protected if self._overwrite else not os.path.lexists(path)


def _write_draft(draft: Path, content: bytes, target: Path) -> None:
    """Write a file that is to take the place of `target`, with the permissions of any file there."""
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(
            errno.EACCES, os.strerror(errno.EACCES)
        )  # A rename would replace it regardless.
    with draft.open("xb") as file:
        if target.exists():
            shutil.copymode(target, draft)
        file.write(content)
        file.flush()
        os.fsync(file.fileno())  # Some disks report that they are full only now.


def _cannot_write(path: Path, error: OSError) -> NpcpError:
    """The error for a path that could not be written, with its cause and what to do."""
    is_full = error.errno in (errno.ENOSPC, errno.EDQUOT)
    remedy = "Free some space, or name" if is_full else "Name"
    return NpcpError(f"Cannot write to {path}: {error.strerror}. {remedy} another folder with --output.")


def _identity(path: Path) -> tuple[int, int] | None:
    """A file's device and inode, which are the same under all its names, or None if there is no file."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino
