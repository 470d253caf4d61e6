"""Tables of load cases, in any layout, as joints."""
