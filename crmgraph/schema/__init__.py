"""What a mapping's output looks like, and the constraints that follow."""
