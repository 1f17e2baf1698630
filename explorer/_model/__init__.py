"""What a user has chosen: the document, its edits and files, and what to run for it."""
