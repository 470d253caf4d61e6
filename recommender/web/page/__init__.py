"""Replies in the words of the page."""
