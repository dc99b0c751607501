"""Recognises structured sessions: their repetitions and sets, or their one sustained block."""
