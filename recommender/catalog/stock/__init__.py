"""What rod ends are bolted to and screwed into: grades of bolt, metals and tubes."""
