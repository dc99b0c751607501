"""A coach's corrections.

`model` holds them, and `boundaries` gives their effect on a session. An analysis is made with those two.
`editing` turns a coach's actions on an analysis into corrections, and `saved_edits` does so for a saved one.
"""
