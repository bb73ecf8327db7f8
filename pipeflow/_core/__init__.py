"""What every layer stands on: input checks, units, roots, display and files."""
