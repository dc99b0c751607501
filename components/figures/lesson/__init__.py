"""The figures of "How it works" that are not the timeline or the elbow."""
