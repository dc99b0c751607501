"""The elbow as a matplotlib figure: the cost of each best segmentation against its number of changes."""

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ..analysis import Analysis
from ..changepoints.results import PenaltyPath
from ..display.elbow import shaded_region
from ..phrases import counted
from .drawing import ACCENT, INK, MUTED, RULE, drawable, plain_text
from .style import PlainFigure, default_style

_MODELS = {
    "nonparametric": "Nonparametric cost",
    "linear": "Change-in-slope cost",
    "mean": "Change-in-mean cost",
}


@default_style()
def elbow_figure(source: Analysis | PenaltyPath) -> Figure:
    """Draws the path, its elbow and its suggestion. An analysis adds the other counts on offer."""
    path = source if isinstance(source, PenaltyPath) else source.detection.path
    costs = {len(each.changepoints): each.cost for each in path.segmentations}
    figure = PlainFigure(figsize=(7, 4.2), facecolor="white", layout="constrained")
    axes = figure.add_subplot()
    elbow = path.elbow
    others = _other_costs(source) if isinstance(source, Analysis) else {}
    counts, heights = zip(*sorted((costs | others).items()), strict=True)
    axes.plot(counts, heights, color=RULE, linewidth=1.5)
    axes.plot(list(costs), list(costs.values()), "o", color=MUTED, markersize=4, label="Best at some penalty")
    if others:
        hollow = axes.plot(list(others), list(others.values()), "o", label="Best with that many changes")[0]
        hollow.set(color=MUTED, markersize=4, markerfacecolor="white")
    suggestion = f"Suggested: {counted(elbow.suggested, 'change')}"
    diamond = axes.plot([elbow.suggested], [costs[elbow.suggested]], "D", label=suggestion)[0]
    diamond.set(color=INK, markersize=10, fillstyle="none")
    if band := shaded_region(source.detection) if isinstance(source, Analysis) else elbow:
        axes.axvspan(band.fewest - 0.5, band.most + 0.5, color=ACCENT, alpha=0.1, linewidth=0, label="Elbow")
    ends_fixed = isinstance(source, Analysis) and source.detection.ends_fixed
    legend_title = f"From {min(costs)} changes on, the efforts’ ends are fixed" if ends_fixed else None
    axes.legend(title=legend_title, frameon=False, fontsize=9, title_fontsize=9, alignment="left")
    axes.set_xlabel("Number of changes", color=MUTED)
    title = drawable(cost_name(source) if isinstance(source, Analysis) else "Cost", 55)
    axes.set_ylabel(title, color=MUTED, **plain_text(title))
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1, steps=[1, 2, 5, 10]))
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[:].set_color(RULE)
    axes.tick_params(length=0, pad=5, labelsize=9, labelcolor=MUTED)
    return figure


def _other_costs(analysis: Analysis) -> dict[int, float]:
    """The cost for each count that is on offer and not on the path."""
    counts = (count for count in analysis.offered_counts if not analysis.is_on_path(count))
    return {count: analysis.segmentation(count).cost for count in counts}


def cost_name(analysis: Analysis) -> str:
    """Returns the cost and the signal that were searched, such as "Nonparametric cost of heart rate"."""
    signal = analysis.detection.signal
    names = {
        "heart-rate": "heart rate",
        "pace": "speed",
        "series": analysis.activity.series_name or "the series",
    }
    return f"{_MODELS[analysis.detection.cost]} of {names.get(signal, signal)}"
