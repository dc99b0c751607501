"""The simulation studies of the paper."""
