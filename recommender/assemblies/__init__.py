"""What can be asked for, a joint or a link, and the candidates for each."""
