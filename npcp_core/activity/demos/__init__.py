"""Simulated activities."""
