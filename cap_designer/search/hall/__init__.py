"""Layouts whose rows may have gaps, as kernels hold and measure them: one corridor or aisles."""
