"""What segments mean to an athlete: zones, terrain, figures and sentences."""
