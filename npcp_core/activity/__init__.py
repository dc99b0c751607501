"""Reads a file's bytes into an Activity."""
