"""Parts, replacements, rules and files, with no search."""
