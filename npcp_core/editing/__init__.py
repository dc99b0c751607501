"""The edits that a user makes: `actions` turns each into corrections, and `saved_edits` applies it."""
