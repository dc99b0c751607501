"""The parts of the page above the tabs: one module a panel."""
