"""The results of seepage: the flow, pressures, uplift and exit gradient."""
