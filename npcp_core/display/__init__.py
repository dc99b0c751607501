"""What the page, the exports and the command all show: channels, columns, colours and words."""
