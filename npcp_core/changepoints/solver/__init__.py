"""What `pelt` and `crops` share: one prepared series, its constraints, and the short cuts through it."""
