"""The look that the studies' plots share."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.ticker import LogLocator

# Okabe and Ito's colours, which stay apart for colour-blind readers.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7")
GREY = "#59636e"


def panels(*titles: str, height: float = 3.4, share_y: bool = False) -> tuple[Figure, list[Axes]]:
    """Returns a row of titled panels. pyplot does not track the figure, so it needs no display or closing."""
    figure = Figure(figsize=(10, height), dpi=110, layout=ConstrainedLayoutEngine(h_pad=0.1, w_pad=0.12))
    figure.subplots(1, len(titles), sharey=share_y)
    for axes, title in zip(figure.axes, titles, strict=True):
        axes.set_title(title, loc="left", fontsize=10.5, fontweight="bold")
        axes.spines[["top", "right"]].set_visible(False)
        axes.spines[:].set_color("#b8bfc7")
        axes.tick_params(which="both", length=0, pad=5, labelcolor=GREY)
        axes.grid(color="#e9ecef")
        axes.set_axisbelow(True)
    return figure, figure.axes


def line(axes: Axes, summary: pd.DataFrame, x: str, measure: str, colour: str, label: str = "") -> None:
    """Draws a measure's means, in a band of one standard error."""
    mean, error = summary[measure], summary[f"{measure}_se"]
    axes.fill_between(summary[x], mean - error, mean + error, color=colour, alpha=0.15, linewidth=0)
    axes.plot(summary[x], mean, "o-", color=colour, markersize=3.5, label=label)


def logarithmic(axes: Axes) -> None:
    """Makes the y axis logarithmic, and labels it in plain numbers."""
    axes.set_yscale("log")
    axes.minorticks_off()
    axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.yaxis.set_major_formatter("{x:g}")


def level(axes: Axes, value: float, colour: str) -> None:
    """Draws a dashed line at the value that the slower, exact method reaches."""
    axes.axhline(value, color=colour, linestyle="--", linewidth=1)
