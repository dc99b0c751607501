"""The readers, which turn a file's bytes into a Recording and mend nothing."""
