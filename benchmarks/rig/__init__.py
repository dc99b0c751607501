"""What the benchmarks share: their input files, the timing of waits, and a bare Plotly page."""
