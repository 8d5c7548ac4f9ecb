"""File formats. Each reader turns bytes into sheets of cells, and knows nothing of layouts."""
