"""The best kits for one joint."""
