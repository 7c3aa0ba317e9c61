"""Numbers, units and expressions, as people type them."""
