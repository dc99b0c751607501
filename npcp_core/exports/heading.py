"""The words at the top of an exported figure: the title, the sentence, the story and the totals."""

import textwrap
from typing import NamedTuple

from matplotlib.figure import Figure

from ..display import summary, titles
from ..display.story import story_lines
from ..display.text import one_line
from ..saved.document import Saved
from .drawing import INK, MUTED, drawable, plain_text
from .fonts import can_draw

_MARGIN_IN = 0.14
_LINE_IN_PER_POINT = 0.022
_SENTENCE_POINTS = 1300
"""The most that a line holds, as characters times the size of their type."""
_STORY_POINTS = 10
_FIGURES_LEFT_OUT = ("Samples", "Climb")
_MOST_CHARACTERS_NAMED = 12


class Line(NamedTuple):
    text: str
    points: float
    colour: str = INK


def heading_lines(saved: Saved) -> list[Line]:
    """Returns the lines above the figure: the title, the session's sentence, the story and the figures."""
    analysis = saved.analysis
    # An average is known by its unit. A pace while moving would pass for one, so it keeps its title.
    figures = [
        f"{name.lower()} {text}" if name.startswith("Moving") else text
        for name, text in summary.headline(saved).items()
        if name not in _FIGURES_LEFT_OUT
    ]
    facts = [*summary.occasion(analysis), *figures, summary.choice(saved)]
    if summary.rests_on_assumed_maximum(analysis):
        facts.append(f"maximum assumed {analysis.zones.max_heart_rate:g} bpm")
    # A title that no font can draw has nothing left.
    title = drawable(titles.title(saved), 75) or titles.plain_title(analysis.activity)
    sentence = drawable(summary.sentence(saved), 170)
    width = _SENTENCE_POINTS // _STORY_POINTS
    story = [part for text in story_lines(saved) for part in textwrap.wrap(text, width, max_lines=3)]
    return [
        Line(title, 15),
        Line(sentence, min(11.5, _SENTENCE_POINTS / (len(sentence) or 1))),
        *(Line(text, _STORY_POINTS) for text in story),
        Line(drawable(" · ".join(facts), 150), 9, MUTED),
    ]


def heading_height_in(lines: list[Line]) -> float:
    """Returns the height in inches that these lines take, with their margin."""
    return _MARGIN_IN + sum(_LINE_IN_PER_POINT * line.points for line in lines) if lines else 0.0


def draw_heading(figure: Figure, lines: list[Line], left_in: float) -> None:
    """Writes the lines at the top of the figure, `left_in` inches from its left edge."""
    baseline = figure.get_figheight() - _MARGIN_IN / 2
    for text, points, colour in lines:
        baseline -= _LINE_IN_PER_POINT * points
        style = {"fontsize": points, "color": colour, **plain_text(text)}
        figure.text(left_in, baseline, text, transform=figure.dpi_scale_trans, **style)


def missing_font_warning(saved: Saved) -> str:
    """Names the characters of the figure's title and names that no installed font has, or returns ""."""
    texts = [titles.title(saved), saved.analysis.activity.series_name, *(note.name for note in saved.notes)]
    missing = [
        each for each in dict.fromkeys(one_line("".join(texts))) if not (each.isspace() or can_draw(each))
    ]
    # Joiners and variation selectors draw nothing, so their absence shows nothing either.
    shown = "".join(each for each in missing if each.isprintable() and not "\ufe00" <= each <= "\ufe0f")
    if not shown:
        return ""
    listed = shown[:_MOST_CHARACTERS_NAMED] + "…" * (len(shown) > _MOST_CHARACTERS_NAMED)
    return (
        f"The figure leaves out “{listed}”, which no font on the computer that runs npcp can draw. "
        "Install a font that has it, such as Noto Sans CJK for Chinese, Japanese and Korean, and start npcp "
        "again. The report and the interactive page keep all text."
    )
