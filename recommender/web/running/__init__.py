"""Running the service: its queues, its limits, its live data, its log and its metrics."""
