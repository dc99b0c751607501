"""Bytes in, an Activity out."""
