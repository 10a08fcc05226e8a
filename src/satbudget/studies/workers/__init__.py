"""Running models in other threads, in other processes and on other machines."""
