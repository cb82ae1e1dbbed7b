"""What a solve answers, and the questions that take several solves."""
