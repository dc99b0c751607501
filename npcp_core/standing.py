"""The speeds at or below which an athlete counts as standing still."""

STANDING_M_S = 0.5
"""A pace of 33:20 /km. The wobble of a watch's position gives speeds up to about this."""
STANDING_IN_WATER_M_S = 0.2
"""A pace of 8:20 /100 m. A slow swimmer is slower than the limit on land."""
