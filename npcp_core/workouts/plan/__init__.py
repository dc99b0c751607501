"""The session that a coach set: its text, where it lies in an activity, and how well it was kept."""
