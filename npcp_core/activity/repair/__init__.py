"""The repairs that turn a Recording of any format into an Activity. `clean.py` gives their order."""
