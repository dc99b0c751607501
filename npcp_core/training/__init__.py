"""What segments mean to an athlete: zones, figures and intervals."""
