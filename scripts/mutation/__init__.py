"""The parts of scripts/mutants. docs/mutants.md gives the method."""
