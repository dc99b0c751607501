"""Words that the story and the sentences for changes share."""

from ..units import Units
from .inputs import Inputs


def output_name(inputs: Inputs, units: Units) -> str:
    """What the athlete calls the model's measure of work: "pace", "speed" or "power"."""
    return "power" if inputs.output == "power" else units.speed_title.lower()


def explainers(inputs: Inputs, units: Units, conjunction: str = "and") -> str:
    """What the model had to go by, such as "pace and hills"."""
    with_hills = inputs.output == "pace" and inputs.climb_m_s is not None
    return output_name(inputs, units) + (f" {conjunction} hills" if with_hills else "")


def explainers_explain(inputs: Inputs, units: Units) -> str:
    """The end of a comparison with the expected: "pace and hills explain" or "power explains"."""
    words = explainers(inputs, units)
    return f"{words} explain" if " and " in words else f"{words} explains"
