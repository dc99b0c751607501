"""An analysis as one HTML file, in which the page works with no server."""
