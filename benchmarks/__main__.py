"""`python -m benchmarks [NAME ...]` runs the benchmarks, and prints each as a Markdown table."""

import argparse
from importlib import import_module

from .inputs import SHARED

NAMES = ("path", "scaling", "reading", "intervals", "page", "start", "load")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(NAMES)} (default: all)")
    names = parser.parse_args().names or NAMES
    if unknown := set(names) - set(NAMES):
        parser.error(f"no such benchmark: {', '.join(sorted(unknown))}")
    if not SHARED.is_dir():
        parser.error(f"the public activity files are not in {SHARED}")
    for name in names:
        print(f"\n## {name}\n", flush=True)
        import_module(f"benchmarks.{name}").main()


main()
