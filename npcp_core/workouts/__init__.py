"""What the session was: effort, repetitions and sets."""
