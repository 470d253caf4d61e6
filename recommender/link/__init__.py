"""The best whole links: ends from the engine, and bodies by the rules for links."""
