"""Bytes in, a Recording out: what a file says, with nothing mended."""
