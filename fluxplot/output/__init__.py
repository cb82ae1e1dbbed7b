"""Reports, figures and files."""
