"""How times, trips, scenes and layouts are put into words, for whichever chart says them."""
