"""What the Word report says, chapter by chapter, from the same context as the page."""
