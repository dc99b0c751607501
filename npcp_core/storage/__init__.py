"""The parts of a saved analysis, each written as JSON and checked when it is read back."""
