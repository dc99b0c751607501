"""A Recording in, an Activity out: the repairs that every format shares."""
