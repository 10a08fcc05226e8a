import pytest

from satbudget.errors import Fault
from satbudget.subsystems.cdh.data import bus, data, downlink, storage
from satbudget.units.quantities import quantity

# DelFFi Delta, Table E.2.
DELFFI = {
    "science": {"rate": "1.4752 kbit/s", "duty": "10 %"},
    "tagging": {"rate": "8.9 kbit/s", "time": "540 s"},
    "formation": {"rate": "10 kbit/s", "time": "60 s"},
    "attitude": {"rate": "2.636 kbit/s", "time": "90 s"},
    "navigation": {"size": "801 kbit"},
    "housekeeping": {"rate": "5 bps", "time": "90 s", "count": 4},
}


def test_the_data_budget_of_delffi():
    made = data(sources=DELFFI, period="90 min")
    assert made["per_period"].m_as("kbit") == pytest.approx(7242.65, abs=0.005)
    assert made["mean_rate"].m_as("kbit/s") == pytest.approx(1.34, abs=0.005)  # Table 4.25
    assert 2 * made["per_day"].m_as("Mbit") == pytest.approx(232, abs=0.5)  # 4.5.1
    sent = downlink(
        volume=made["per_period"],
        data_rate="4800 bps",
        protocol_share="30 %",
        transmissions=2,
        contact="81 min",
    )
    assert sent["time_needed"].m_as("min") == pytest.approx(72, abs=0.5)  # 4.6.2
    assert sent["spare_time"].m_as("min") == pytest.approx(9, abs=0.5)
    assert sent["backlog"].m == 0


def test_compression_comes_before_overhead():
    sources = [{"size": "3 MB", "count": 10, "compression": quantity([1, 5])}, {"rate": "8 bps"}]
    out = data(sources=sources, period="1 day", overhead="10 %")
    assert out["per_day"].m_as("MB") == pytest.approx([30.0864 * 1.1, 6.0864 * 1.1])


def test_the_peak_bus_load_of_delffi():
    flows = [{"rate": "3.36 kbit/s", "transfers": 2, "duty": "50 %"}, {"rate": "11.556 kbit/s"}]
    out = bus(flows=flows, capacity="100 kbit/s")
    assert out["utilisation"].m_as("%") == pytest.approx(18.28, abs=0.005)  # Table 4.25
    assert out["mean_load"].m_as("kbit/s") == pytest.approx(3.36 + 11.556)


def test_storage_is_just_full_at_its_fill_time():
    given = {"data_rate": "8 kbit/s", "reserved": "10 MB", "margin": "25 %", "capacity": "100 MB"}
    out = storage(**given, duration="1 day")
    assert out["spare"].m_as("MB") == pytest.approx(100 - 96.4 * 1.25)
    assert storage(**given, duration=out["fill_time"])["utilisation"].m_as("%") == pytest.approx(
        100
    )


def test_without_contact_everything_stays_on_board():
    out = downlink(volume="5 Mbit", data_rate="1 kbit/s", contact=quantity([0, 1000], "s"))
    assert out["backlog"].m_as("Mbit") == pytest.approx([5, 4])
    assert out["spare_time"].m_as("s") == pytest.approx([-5000, -4000])


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ({"rate": "1 bps", "time": "2 h"}, "longer than the period"),
        ({"rate": "1 bps", "size": "1 B"}, "not clear"),
        ({"rate": "1 bps", "time": "1 s", "duty": "1 %"}, "not clear"),
        ({"count": 2}, "not clear"),
    ],
)
def test_an_unclear_source_is_refused(source, message):
    with pytest.raises(Fault, match=message):
        data(sources={"camera": source}, period="90 min")


def test_the_burst_is_the_most_that_data_runs_ahead_of_its_mean():
    """In its 15 min the camera makes 900 Mbit, of which the mean accounts for a quarter."""
    sources = {
        "camera": {"rate": "1 Mbit/s", "time": "15 min"},
        "stills": {"size": "10 Mbit", "count": 3},
        "health": {"rate": "1 kbit/s"},
    }
    found = data(sources=sources, period="1 h", overhead="10 %")
    assert found["burst"].m_as("Mbit") == pytest.approx((675 + 30) * 1.1)
