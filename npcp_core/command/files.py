"""Where exports go."""

import os
from collections.abc import Sequence
from pathlib import Path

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
            raise self._cannot_write(error) from None

    def write(self, name: str, exports: Sequence[Export]) -> list[Path]:
        try:
            targets = self._free_paths(file_stem(name), exports)
            for target, each in zip(targets, exports, strict=True):
                with target.open("wb" if self._overwrite else "xb") as file:
                    file.write(each.content)
                self._protected.add(_identity(target))
        except OSError as error:
            raise self._cannot_write(error) from None
        return targets

    def _free_paths(self, stem: str, exports: Sequence[Export]) -> list[Path]:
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
        return _identity(path) not in self._protected if self._overwrite else not os.path.lexists(path)

    def _cannot_write(self, error: OSError) -> NpcpError:
        return NpcpError(
            f"Cannot write to {self._folder}: {error.strerror}. Name another folder with --output."
        )


def _identity(path: Path) -> tuple[int, int] | None:
    """The same for every name of one file: links, and other letter cases where the disk ignores case."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino
