"""An analysis as the browser shows it."""
