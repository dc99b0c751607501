"""`npcp reproduce`: run the studies, and write their tables and plots."""

import argparse
import sys
from pathlib import Path
from tempfile import TemporaryFile
from typing import TYPE_CHECKING

from ..errors import NpcpError

if TYPE_CHECKING:
    from .study import Study

_STUDIES = ("accuracy", "window", "quantiles", "model-3", "raw-chi-square")
_REPLICATIONS = 100
_QUICK_REPLICATIONS = 4
_MAX_REPLICATIONS = 100_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Adds the flags of `npcp reproduce` to its parser."""
    parser.add_argument(
        "--study",
        action="append",
        choices=_STUDIES,
        help="run only this study; may be repeated. accuracy is the paper's Table 1 (default: all)",
    )
    parser.add_argument(
        "--quick",
        action="store_true",
        help=f"a short run: {_QUICK_REPLICATIONS} replications, and no series over 1,000 samples",
    )
    parser.add_argument(
        "--replications",
        type=int,
        metavar="N",
        help=f"series a setting (default: {_REPLICATIONS}, the paper's)",
    )
    parser.add_argument("--seed", type=int, default=0, help="another seed draws other series (default: 0)")
    parser.add_argument(
        "--output",
        type=Path,
        default=Path("reproduction"),
        metavar="FOLDER",
        help="where to write each study's .md, .csv and .png, over any earlier ones (default: reproduction)",
    )


def run(arguments: argparse.Namespace) -> int:
    """Runs the studies that the flags name, writes and prints their results, and returns the exit status."""
    replications = arguments.replications
    if replications is None:
        replications = _QUICK_REPLICATIONS if arguments.quick else _REPLICATIONS
    if not 2 <= replications <= _MAX_REPLICATIONS:
        raise NpcpError(f"--replications must be from 2, for a standard error, to {_MAX_REPLICATIONS:,}.")
    if arguments.seed < 0:
        raise NpcpError("--seed must be 0 or more.")
    first_seed = arguments.seed * _MAX_REPLICATIONS  # so that no two values of --seed share a series
    seeds = range(first_seed, first_seed + replications)
    note = f"Means ± standard errors over {replications} replications, with seed {arguments.seed}."
    if arguments.quick:
        note += " Quick mode: a smaller study than the paper's."

    for name in dict.fromkeys(arguments.study or _STUDIES):
        _print_safely(
            _run_and_write(_load_study(name), seeds, arguments.quick, note, arguments.output / name)
        )
    _print_safely(f"The tables and plots are in {arguments.output}")
    return 0


def _print_safely(text: str) -> None:
    """Prints text, replacing what the output cannot encode, such as χ when it is redirected on Windows."""
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding))


def _load_study(name: str) -> "Study":
    """Returns the study with this name, importing the studies only now."""
    # These modules import numba, pandas and matplotlib, which `npcp --help` should not wait for.
    from . import accuracy, model_three, quantiles, window

    studies = (
        accuracy.AS_DESCRIBED,
        window.STUDY,
        quantiles.STUDY,
        model_three.STUDY,
        accuracy.RAW_CHI_SQUARE,
    )
    return studies[_STUDIES.index(name)]


def _run_and_write(study: "Study", seeds: range, quick: bool, note: str, stem: Path) -> str:
    """Run a study, write its three files, and return its table as Markdown."""
    from ..exports.style import default_style
    from .study import run_study
    from .tables import markdown

    try:
        # A folder that cannot be written to should fail now, and not after minutes of work.
        stem.parent.mkdir(parents=True, exist_ok=True)
        TemporaryFile(dir=stem.parent).close()
        summary = run_study(study, seeds, quick=quick)
        text = f"# {study.title}\n\n{note} {study.caption}\n\n{markdown(study.tabulate(summary))}\n"
        stem.with_suffix(".md").write_text(text, encoding="utf-8")
        summary.to_csv(stem.with_suffix(".csv"), index=False, float_format="%.6g")
        with default_style():
            study.draw(summary).savefig(stem.with_suffix(".png"))
    except OSError as error:
        raise NpcpError(
            f"Cannot write to {stem.parent}: {error.strerror}. Choose another --output."
        ) from error
    return text
