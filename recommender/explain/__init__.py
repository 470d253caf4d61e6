"""Why one joint got its answer, and what to change when nothing fits."""
