"""The routes that find a body's forces."""
