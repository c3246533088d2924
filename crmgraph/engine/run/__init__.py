"""A whole run: passes over the inputs, in processes or on a Dask cluster."""
