"""Following a workout over the weeks: which sessions are alike, and how they differ. Internal."""
