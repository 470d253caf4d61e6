"""One spelling for texts that mean the same."""


def folded(text: str) -> str:
    """Text compares whatever its case, and with a space as good as a hyphen."""
    return " ".join(text.casefold().replace("-", " ").split())
