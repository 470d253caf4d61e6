"""Machine files, joint lists and tables of load cases."""
