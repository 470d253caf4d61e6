"""What the product answers."""
