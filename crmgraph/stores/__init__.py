"""Where queries run and loads go: memory, a store on disk, or an endpoint."""
