"""The figures of "How it works" other than the timeline."""
