"""A problem cut into lines, and what each line states, before any name has a meaning."""
