"""Plotly figures as plain dictionaries, from pure functions.

A colour may be a CSS variable, which `assets/charts/plot.mjs` resolves for the theme. Traces with a `name`
and no data are filled by the scripts for the chosen segmentation. No text from a file enters a figure.
"""
