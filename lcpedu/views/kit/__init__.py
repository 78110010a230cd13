"""What views are built from: the card, the canvas, controls, scripts and style."""
