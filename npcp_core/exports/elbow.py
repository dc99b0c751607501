"""The elbow as a matplotlib figure: the cost of each best segmentation against its number of changes."""

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ..analysis import Analysis
from ..changepoints.results import PenaltyPath
from .drawing import ACCENT, INK, MUTED, RULE, drawable, plain_text
from .style import PlainFigure, default_style

_MODELS = {
    "nonparametric": "Nonparametric cost",
    "linear": "Change-in-slope cost",
    "mean": "Change-in-mean cost",
}


@default_style()
def elbow_figure(source: Analysis | PenaltyPath) -> Figure:
    """Draws the path, its elbow and its suggestion. An analysis adds the counts that no penalty selects."""
    path = source if isinstance(source, PenaltyPath) else source.detection.path
    costs = {len(each.changepoints): each.cost for each in path.segmentations}
    figure = PlainFigure(figsize=(7, 4.2), facecolor="white", layout="constrained")
    axes = figure.add_subplot()
    elbow, title = path.elbow, "Cost"
    axes.plot(list(costs), list(costs.values()), color=RULE, linewidth=1.5)
    axes.plot(list(costs), list(costs.values()), "o", color=MUTED, markersize=4, label="Best at some penalty")
    if isinstance(source, Analysis):
        title = cost_name(source)
        others = [count for count in source.offered_counts if count not in costs]
        if others:
            heights = [source.segmentation(count).cost for count in others]
            hollow = {"color": MUTED, "markersize": 4, "markerfacecolor": "white"}
            axes.plot(others, heights, "o", label="Selected by no penalty", **hollow)  # type: ignore[arg-type]
    suggestion = f"Suggested: {elbow.suggested} change{'' if elbow.suggested == 1 else 's'}"
    diamond = axes.plot([elbow.suggested], [costs[elbow.suggested]], "D", label=suggestion)[0]
    diamond.set(color=INK, markersize=10, fillstyle="none")
    if isinstance(source, Analysis) and source.detection.ends_fixed:
        legend_title = f"From {min(costs)} changes, with the efforts’ ends fixed"
    else:
        legend_title = None
        axes.axvspan(
            elbow.fewest - 0.5, elbow.most + 0.5, color=ACCENT, alpha=0.1, linewidth=0, label="Elbow"
        )
    axes.legend(title=legend_title, frameon=False, fontsize=9, title_fontsize=9, alignment="left")
    axes.set_xlabel("Number of changes", color=MUTED)
    title = drawable(title, 55)
    axes.set_ylabel(title, color=MUTED, **plain_text(title))
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1, steps=[1, 2, 5, 10]))
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[:].set_color(RULE)
    axes.tick_params(length=0, pad=5, labelsize=9, labelcolor=MUTED)
    return figure


def cost_name(analysis: Analysis) -> str:
    """Returns the cost and the signal that were searched, such as "Nonparametric cost of heart rate"."""
    signal = analysis.detection.signal
    names = {
        "heart-rate": "heart rate",
        "pace": "speed",
        "series": analysis.activity.series_name or "the series",
    }
    return f"{_MODELS[analysis.detection.cost]} of {names.get(signal, signal)}"
