"""The built-in models, one folder an area: the model `eps.battery` lives in `eps/`."""
