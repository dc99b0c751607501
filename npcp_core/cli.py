"""The `npcp` scripts that earlier releases installed import `main` from here."""

from .command.main import main

__all__ = ["main"]
