"""The answers that make or change an analysis."""
