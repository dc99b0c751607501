"""What the page, the exports and the command all show: units, channels, columns, colours and words."""
