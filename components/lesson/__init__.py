"""The page "How it works": one module a step."""
