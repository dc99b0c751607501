"""What the flags of `npcp analyse` ask for."""

from argparse import Namespace
from dataclasses import dataclass
from typing import Any

from ..activity.choices import CHOICES
from ..activity.sports import SPORTS
from ..errors import NpcpError
from ..exports.formats import FORMATS
from ..settings import PAPER_METHOD, Athlete, Checked, Display, Method
from .times import TypedCorrections


@dataclass(frozen=True)
class Request:
    """What to do with each file. Settings hold only what was given, to be laid over a saved analysis's."""

    method: dict[str, Any]
    athlete: dict[str, Any]
    display: dict[str, Any]
    choices: dict[str, str]
    all_members: bool
    sport: str | None
    corrections: TypedCorrections
    changepoints: int | None
    pinned: int | None
    as_json: bool
    details: bool
    formats: tuple[str, ...]
    include_route: bool


def read_request(arguments: Namespace) -> Request:
    """Turn the parsed flags into a Request, refusing bad settings before any file is read."""
    given = {name: value for name, value in vars(arguments).items() if value is not None}
    if "zone_limits" in given:
        given.setdefault("zones", "custom")
    if arguments.paper:
        given = PAPER_METHOD.model_dump(exclude={"free_path"}) | given

    def settings(kind: type[Checked]) -> dict[str, Any]:
        """The given values that belong to one kind of settings, once they have been checked."""
        values = {name: given[name] for name in kind.model_fields if name in given}
        kind(**values)
        return values

    formats = tuple(dict.fromkeys(",".join(arguments.export).lower().replace(",", " ").split()))
    if unknown := [name for name in formats if name not in FORMATS]:
        raise NpcpError(f"There is no export format {unknown[0]}. Choose from {', '.join(FORMATS)}.")
    if arguments.output and not formats:
        raise NpcpError(
            "--output names the folder for exports. Say which to write, such as --export csv,png."
        )
    if arguments.sport not in (None, *SPORTS):
        raise NpcpError(f"There is no sport {arguments.sport}. Choose from {', '.join(SPORTS)}.")
    all_members = given.get("member", "").lower() == "all"
    if all_members:
        del given["member"]
    return Request(
        method=settings(Method),
        athlete=settings(Athlete),
        display=settings(Display),
        choices={key: given[key] for key in CHOICES if key in given},
        all_members=all_members,
        sport=arguments.sport,
        corrections=TypedCorrections.parse(
            arguments.change_at, arguments.no_change, arguments.use_laps, arguments.plan
        ),
        changepoints=arguments.changepoints,
        pinned=arguments.compare,
        as_json=arguments.json,
        details=arguments.details,
        formats=formats,
        include_route=arguments.route,
    )
