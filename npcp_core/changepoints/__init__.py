"""Arrays in, segmentations out. Segments are half-open: [start, end)."""
