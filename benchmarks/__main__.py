"""`python -m benchmarks [NAME ...]` runs the benchmarks, and prints each as a Markdown table."""

import argparse
from importlib import import_module

NAMES = (
    "path",
    "scaling",
    "suggestion",
    "ranges",
    "steadiness",
    "story",
    "reading",
    "bounds",
    "intervals",
    "plans",
    "trends",
    "page",
    "library",
    "accounts",
    "start",
    "load",
)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(NAMES)} (default: all)")
    parser.add_argument("--against", metavar="COMMIT", help="compare every wait with that of this commit")
    options = parser.parse_args()
    if unknown := set(options.names) - set(NAMES):
        parser.error(f"no such benchmark: {', '.join(sorted(unknown))}")
    for name in options.names or (() if options.against else NAMES):
        print(f"\n## {name}\n", flush=True)
        import_module(f"benchmarks.{name}").main()
    if options.against:
        print(f"\n## against {options.against}\n", flush=True)
        import_module("benchmarks.against").main(options.against)


main()
