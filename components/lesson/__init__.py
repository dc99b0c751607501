"""The page "How it works". `assets/lesson` builds its steps, and these modules draw their pictures."""
