"""The terms in which a report is written: what it says, with nothing about where it goes."""
