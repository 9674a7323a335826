"""Studies beyond the guideline: design weather, current envelope, wind rose and weather record."""
