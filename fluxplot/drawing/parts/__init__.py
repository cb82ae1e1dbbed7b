"""The parts of which figures are made. Each draws one kind of thing in a panel."""
