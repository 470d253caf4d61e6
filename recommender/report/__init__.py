"""Results as terminal text, HTML, CSV, xlsx and drawn graphs."""
