"""A coach's corrections: `model` holds them, and `boundaries` gives the boundaries that they fix."""
