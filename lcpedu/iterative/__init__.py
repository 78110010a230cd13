"""The iterative methods of Murty's chapter 9."""
