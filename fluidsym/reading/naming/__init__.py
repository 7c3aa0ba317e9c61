"""What each name means: its quantity and its object, or a quantity of the user's own."""
