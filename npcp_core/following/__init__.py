"""Following an athlete over the weeks: what is usual for them, and which sessions are alike. Internal."""
