"""The server's edge: how questions arrive, and what guards them."""
