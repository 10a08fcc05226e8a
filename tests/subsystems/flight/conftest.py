import copy
import json

import pytest

PANEL = {"role": "solar_panel", "efficiency": "100 %", "degradation": "0 %/yr"}
# A lossless spacecraft with no eclipse-free season, from which each test changes a little.
PLAIN = {
    "modes": ["nominal"],
    "orbit": {"altitude": "600 km", "local_time": "12 h", "launch": "2030-03-20", "life": "2 day"},
    "parts": {
        "panel": {**PANEL, "output": "20 W", "normals": "sun"},
        "battery": {
            "role": "battery",
            "capacity": "40 Wh",
            "charge_efficiency": "100 %",
            "discharge_efficiency": "100 %",
            "fade": "0 %/yr",
        },
        "bus": {"power": "5 W"},
    },
    "operations": [{"mode": "nominal", "attitude": {"+z": "nadir", "+x": "velocity"}}],
}


def merged(base, changes):
    """Maps are merged key by key, and None removes a key."""
    made = copy.deepcopy(base)
    for key, change in changes.items():
        if change is None:
            made.pop(key, None)
        elif isinstance(change, dict) and isinstance(made.get(key), dict):
            made[key] = merged(made[key], change)
        else:
            made[key] = change
    return made


@pytest.fixture
def flown(evaluate):
    """The result of the plain spacecraft with some sections changed."""
    return lambda **changes: evaluate(json.dumps(merged(PLAIN, changes), indent=1))


@pytest.fixture
def radio():
    """A transmitter whose link closes at any range in low orbit."""
    return {
        "role": "transmitter",
        "power": "4 W",
        "frequency": "2.2 GHz",
        "tx_power": "2 W",
        "tx_gain": "6 dBi",
        "losses": {"all": "1 dB"},
        "data_rate": "100 kbit/s",
        "required_ebn0": "4 dB",
        "required_margin": "3 dB",
    }


@pytest.fixture
def delft():
    site = {"latitude": "52 deg", "longitude": "4.4 deg", "elevation": "10 deg"}
    return site | {"g_over_t": "5 dB/K"}
