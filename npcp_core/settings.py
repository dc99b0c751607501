"""What a user can set. The page, the command and saved analyses all validate through these."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator, model_validator

from .errors import NpcpError
from .zone_limits import parse_zone_limits

SegmentBy = Literal["heart-rate", "pace", "power", "effort", "auto"]
Model = Literal["nonparametric", "slope"]
ZoneScheme = Literal["paper", "five", "reserve", "threshold", "custom"]

Penalty = Annotated[float, Field(ge=0, le=1e15)]
HeartRate = Annotated[float, Field(ge=25, le=250)]

# Plain words for pydantic's kinds of error that a slip in typing gives.
_DEMANDS = {
    "greater_than_equal": "at least {ge:,.12g}",
    "less_than_equal": "at most {le:,.12g}",
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float"), "a whole number"),
    **dict.fromkeys(("float_type", "float_parsing"), "a number"),
    "finite_number": "a finite number",
    "string_too_long": "at most {max_length:,} characters long",
    "string_type": "text",
    "too_long": "a list of at most {max_length:,}",
    "too_short": "a list of at least {min_length:,}",
    **dict.fromkeys(("tuple_type", "list_type"), "a list"),
    **dict.fromkeys(("model_type", "dict_type"), "a set of named values"),
    "missing": "given",
}


class Checked(BaseModel):
    """A frozen record that refuses bad values with an NpcpError that names the field."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    def __init__(self, /, **values: Any) -> None:
        self._check_sizes(values)
        try:
            super().__init__(**values)
        except ValidationError as error:
            raise NpcpError(self._explain(error)) from None

    @classmethod
    def _check_sizes(cls, values: dict[str, Any]) -> None:
        """Refuse an unknown name or too long a list at once. pydantic would first check every item."""
        fields = cls.model_fields
        for name, value in values.items():
            if (field := fields.get(name)) is None:
                raise NpcpError(f"{name[:40]}: there is no such setting or field.")
            if isinstance(value, list | tuple | dict):
                for limit in field.metadata:
                    if len(value) > (most := getattr(limit, "max_length", len(value))):
                        title = field.title or name.replace("_", " ").capitalize()
                        raise NpcpError(f"{title}: there can be at most {most:,}, not {len(value):,}.")

    @classmethod
    def parse(cls, values: object) -> Self:
        """Build the record from JSON of unknown shape."""
        if not isinstance(values, dict) or not all(isinstance(key, str) for key in values):
            raise NpcpError(f"{cls.__name__}: expected named values.")
        return cls(**values)

    @classmethod
    def _explain(cls, error: ValidationError) -> str:
        """Word pydantic's first complaint as one plain sentence that names the field."""
        first = error.errors()[0]
        cause = first.get("ctx", {}).get("error")
        if isinstance(cause, NpcpError):
            return str(cause)
        name = str(first["loc"][0])[:40] if first["loc"] else cls.__name__
        field = cls.model_fields.get(name)
        title = field.title if field and field.title else name
        if demand := _DEMANDS.get(first["type"]):
            subject = f"Each of the {title.lower()}" if len(first["loc"]) > 1 else title
            return f"{subject} must be {demand.format(**first.get('ctx', {}))}."
        return f"{title}: {first['msg'].removeprefix('Input ').removeprefix('Value error, ')}."


class Method(Checked):
    """How to search. What is left as None is taken from the data."""

    by: SegmentBy = Field(default="heart-rate", title="Segment by")
    model: Model = Field(default="nonparametric", title="Model")
    min_penalty: Penalty | None = Field(default=None, title="Lowest penalty")
    max_penalty: Penalty | None = Field(default=None, title="Highest penalty")
    quantiles: int | None = Field(default=None, ge=1, le=200, title="Quantiles (K)")
    min_segment_s: int | None = Field(default=None, ge=1, le=1_000_000, title="Shortest segment")
    free_path: bool = Field(default=False, title="Free path")
    """By effort, whether to search without fixing the ends of the repetitions that were recognised."""

    @model_validator(mode="after")
    def _range_is_ordered(self) -> Self:
        """Refuse a lowest penalty that is above the highest."""
        low, high = self.min_penalty, self.max_penalty
        if low is not None and high is not None and low > high:
            raise NpcpError(f"The lowest penalty ({low:g}) is above the highest ({high:g}).")
        return self


PAPER_METHOD = Method(min_penalty=25, max_penalty=200, min_segment_s=1)


class Athlete(Checked):
    """The numbers from which zones are drawn, in beats a minute."""

    max_heart_rate: float | None = Field(default=None, ge=100, le=250, title="Maximum heart rate")
    resting_heart_rate: float | None = Field(default=None, ge=25, le=120, title="Resting heart rate")
    threshold_heart_rate: float | None = Field(default=None, ge=80, le=230, title="Threshold heart rate")
    zones: ZoneScheme = Field(default="paper", title="Zones")
    zone_limits: tuple[HeartRate, ...] = Field(default=(), max_length=6, title="Zone limits")
    """For "custom" zones: where the second and later zones start."""

    @field_validator("zone_limits", mode="before")
    @classmethod
    def _read_typed_limits(cls, limits: object) -> object:
        """Parse zone limits that are given as text, and pass any other value through."""
        return parse_zone_limits(limits) if isinstance(limits, str) else limits

    @model_validator(mode="after")
    def _limits_rise(self) -> Self:
        """Refuse zone limits that do not rise from one to the next."""
        if any(low >= high for low, high in pairwise(self.zone_limits)):
            raise NpcpError("Zone limits must rise from one to the next, such as 130, 150, 170.")
        return self


class Display(Checked):
    """How results are shown. None of it changes them."""

    units: Literal["km", "mi"] = Field(default="km", title="Units")
    speed: Literal["pace", "speed"] = Field(default="pace", title="Pace or speed")
    axis: Literal["time", "distance"] = Field(default="time", title="Axis")
    palette: Literal["standard", "colour-blind"] = Field(default="standard", title="Palette")
    laps: bool = Field(default=False, title="Show laps")
