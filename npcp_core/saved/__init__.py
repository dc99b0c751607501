"""An analysis as a versioned document: its parts, notes and migrations."""
