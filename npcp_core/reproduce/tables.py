"""Formats a study's results as text."""

import pandas as pd


def with_error(summary: pd.DataFrame, measure: str) -> list[str]:
    """Formats each row's mean and standard error as "0.92 ± 0.007", or as a dash if it is missing."""
    return [
        "–" if pd.isna(mean) else f"{mean:.2f} ± {error:.3f}"
        for mean, error in zip(summary[measure], summary[f"{measure}_se"], strict=True)
    ]


def milliseconds(summary: pd.DataFrame) -> list[str]:
    """Formats each row's mean running time in milliseconds."""
    return [f"{1000 * seconds:,.1f}" for seconds in summary["seconds"]]


def markdown(table: pd.DataFrame) -> str:
    """Formats a DataFrame as a Markdown table."""
    lines = [list(table.columns), ["---"] * len(table.columns), *table.to_numpy().tolist()]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)
