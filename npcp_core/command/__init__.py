"""The parts of `npcp analyse`."""
