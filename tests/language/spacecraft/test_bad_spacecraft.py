"""Each mistake in the new sections is refused with its line, its cause and a fix."""

import pytest

LAST_RULE = "  - {mode: nominal, attitude: {+z: nadir, +x: velocity}}\n"
ORBIT = "orbit:\n  altitude: 520 km\n  local_time: 10.5 h\n  launch: 2028-03-20\n  life: 1 day\n"

# What is replaced, by what, the start of the line that is blamed, and words of the message.
MISTAKES = [
    ("mode: imaging", "mode: imagin", "- {mode: imagin,", "unknown mode 'imagin'|mean 'imaging'"),
    ("when: contact", "when: contcat", "- {mode: downlink", "'contcat' is not|mean 'contact'"),
    ("charge < safe", "chrage < safe", "- {mode: safe", "variable 'chrage'|mean 'charge'"),
    (
        "when: contact",
        "when: contact.away",
        "- {mode: downlink",
        "'contact.away' is not a variable",
    ),
    ("charge < safe_below", "charge < 40", "- {mode: safe", "never above 100 %|40 %"),
    ("charge < safe_below", "charge < 4 Wh", "- {mode: safe", "operations.1.when|energy"),
    ("charge < safe_below", "charge", "- {mode: safe", "'charge' is not a variable that is true"),
    ("charge < safe_below", "ln(charge) < 0", "- {mode: safe", "ln cannot be applied"),
    ("  safe_below: 40 %", "  safe_below: 40 %\n  charge: 3", "- {mode: safe", "rename the value"),
    ("when: contact", "when: flight.load > 1 W", "operations:", "a cycle"),
    (LAST_RULE, "", "- {mode: downlink", "no last rule|end the list"),
    (LAST_RULE, "  - {mode: nominal}\n", "- {mode: nominal", "the last rule has no attitude"),
    ("when: contact, ", "", "- {mode: downlink", "could never be reached|add when:"),
    ("when: contact", "every: 1 h", "- {mode: downlink", "needs 'every' and 'for'"),
    ("when: contact", "every: 1 h, for: 2 s", "- {mode: downlink", "at least 10 s"),
    ("when: contact", "every: 1 h, for: 2 h", "operations:", "longer than its period"),
    ("when: contact", "wen: contact", "- {mode: downlink", "mean 'when'"),
    ("+z: nadir, +x:", "+z: nadir, -z:", "- {mode: nominal", "one axis is given two directions"),
    ("+z: nadir, +x:", "+z: nadir, +z:", "- {mode: nominal", "duplicate key '+z'"),
    ("nadir, +x: velocity", "nadir, +x: zenith", "- {mode: nominal", "cannot both lie along"),
    ("+z: nadir", "+z: nadir, +y: sun", "- {mode: nominal", "remove the third"),
    ("+z: nadir", "+z: nadr", "- {mode: nominal", "mean 'nadir'"),
    ("+z: nadir", "z: nadir", "- {mode: nominal", "not a body axis|+z"),
    ("attitude: tumbling", "attitude: nadir", "- {mode: safe", "not an attitude|+z: nadir"),
    ("+x: velocity", "+x: -velocity", "- {mode: imaging", "opposite axis: -x: velocity"),
    ("+z: nadir", "nadir: +z", "- {mode: nominal", "write +z: nadir"),
    ("when: contact", "when: contact and eclipse", "- {mode: downlink", "'not sunlit'"),
    ("when: contact", "when: sunlit == false", "- {mode: downlink", "'not sunlit'"),
    ("when: contact", "when: stored > 50 %", "- {mode: downlink", "write an amount"),
    ("capacity: 20 Wh", "capacity: 2.6 Ah", "capacity:", "times its voltage"),
    (ORBIT, "orbit: {tle_file: none.tle, life: 1 day}\n", "orbit:", "does not exist"),
    ("altitude: 520 km", "perigee: 520 km", "orbit:", "apogee"),
    ("altitude: 520 km", "perigee: 520 km\n  apogee: 400 km", "orbit:", "below the perigee"),
    ("life: 1 day", "life: 1 day\n  perigee: 400 km\n  apogee: 600 km", "orbit:", "given twice"),
    ("life: 1 day", "life: 31 yr", "life: 31 yr", "at most 30 yr"),
    ("  life: 1 day\n", "", "orbit:", "lacks 'life'"),
    ("  launch: 2028-03-20\n", "", "orbit:", "lacks 'launch'"),
    ("2028-03-20", "March 2028", "orbit:", "not a date|2030-03-20"),
    ("life: 1 day", "life: 1 day\n  body: Moon", "body: Moon", "the Earth is the only body"),
    ("life: 1 day", "life: 1 day\n  raan: 3 deg", "orbit:", "node is given twice"),
    ("life: 1 day", "life: 1 day\n  longitude: 3 deg", "orbit:", "orbit is given twice"),
    ("life: 1 day", "life: 1 day\n  eccentricity: 0.1", "orbit:", "perigee is below 100 km"),
    ("altitude: 520 km", "altitude: 9000 km", "orbit:", "no orbit this high is sun-synchronous"),
    ("  local_time: 10.5 h\n", "", "orbit:", "inclination is missing"),
    (ORBIT, "", "operations:", "need an orbit"),
    ("    fade: 8 %/yr\n", "", "battery:", "lacks the input 'fade'|8 %/yr"),
    ("fade:", "fades:", "fades:", "mean 'fade'"),
    ("fade: 8 %/yr", "fade: 8 %", "fade:", "battery.fade"),
    ("fade: 8 %/yr", "fade: 8 %/yr\n    max_charge: 3 W", "max_charge:", "'max_charge_power'"),
    ("role: battery", "role: batery", "role: batery", "unknown role|mean 'battery'"),
    ("role: battery", "rol: battery", "rol: battery", "mean 'role'"),
    ("memory: 16", "memroy: 16", "computer:", "mean 'memory'"),
    ("data: 15 Mbit/s", "data: 15 Mbit", "camera:", "a data rate"),
    ("    normals: [-z]\n", "", "wing:", "lacks the input 'normals'"),
    ("normals: [-z]", "normals: [up]", "normals: [up]", "not one of the choices|+x"),
    ("normals: [-z]", "normals: [[1, 0]]", "normals: [[", "has 2 entries|give 3"),
    ("normals: [-z]", "normals: [0, 0, 0]", "operations:", "a normal of wing is zero"),
    ("tx_power: 2 W", "tx_power: 50 W", "radio:", "more radio power than the electrical"),
    ("    power: 11 W\n", "", "radio:", "has no electrical power"),
    ("    required_margin: 3 dB\n", "", "radio:", "lacks the input 'required_margin'"),
    ("tx_gain:", "stations: [hom]\n    tx_gain:", "radio:", "unknown station|mean 'home'"),
    (", g_over_t: 0 dB/K", "", "home:", "has no receiver|g_over_t"),
    ("elevation: 10 deg, ", "", "home:", "lacks the input 'elevation'"),
    ("latitude: 69 deg", "latitude: 96 deg", "glacier:", "at most 90 deg"),
    ("stations:", "analyses: {orbit: {model: orbit.circular}}\nstations:", "analyses:", "rename"),
]


@pytest.mark.parametrize(("old", "new", "line", "words"), MISTAKES)
def test_a_mistake_is_refused_at_its_line(cli, write, root, old, new, line, words):
    text = (root / "tests" / "imager.yaml").read_text(encoding="utf-8").replace("1 yr", "1 day")
    assert old in text
    lines = text.replace(old, new, 1).splitlines()
    path = write("\n".join(lines))
    code, _, err = cli("check", path)
    number = next(n for n, found in enumerate(lines, 1) if found.strip().startswith(line))
    assert code == 2
    assert f"mission.yaml:{number}: error: " in err
    assert [word for word in words.split("|") if word not in err] == []
    assert err.count(": error: ") == err.count("  fix: ") <= 2, err


def test_without_operations_the_new_keys_are_free_attributes_as_before(evaluate):
    result = evaluate("parts: {cell: {mass: 1 kg, role: battery, data: none, memory: 2 GB}}")
    assert result["cell.memory"].m_as("GB") == 2
    assert [warning.cause for warning in result.warnings] == [
        "the part cell has a role, which means nothing in a mission that is not flown"
    ]


def test_a_check_on_a_flight_that_is_not_flown_is_told_so(cli, write):
    check = "requirements: [{id: A, text: T., check: flight.blackout <= 0 s}]"
    assert "give it orbit: and operations:" in cli("check", write(check)).err


def test_an_orbit_may_be_given_by_its_apsides(evaluate, flown_text):
    by_apsides = evaluate(
        flown_text.replace("altitude: 520 km", "perigee: 420 km\n  apogee: 620 km")
    )
    by_shape = evaluate(flown_text.replace("520 km", f"520 km\n  eccentricity: {100 / 6898.137}"))
    for name in ("orbit.altitude", "orbit.apogee", "orbit.inclination", "flight.generation"):
        assert by_apsides[name].m == pytest.approx(by_shape[name].m), name


@pytest.mark.parametrize("name", ["orbit.raan", "eps.battery.max_charge_power"])
def test_setting_a_key_that_is_left_out_is_not_taken_for_a_slip(cli, write, flown_text, name):
    assert "in the base design first" in cli("check", write(flown_text), "--set", f"{name}=1").err


@pytest.mark.parametrize("typed", ["10:30", "10:30:00 h", "10:30 ± 15 min"])
def test_a_local_time_may_be_written_as_on_a_clock(evaluate, typed):
    orbit = f"orbit:\n  altitude: 500 km\n  launch: 2030-03-20\n  local_time: {typed}\n"
    result = evaluate(orbit + f"analyses:\n  a:\n    model: orbit.beta\n    local_time: {typed}")
    assert result["orbit.local_time"].m_as("h") == 10.5 and not result.warnings


def test_an_orbit_needs_no_operations(evaluate):
    result = evaluate("orbit: {altitude: 700 km, local_time: 6 h}")
    assert result["orbit.inclination"].m_as("deg") == pytest.approx(98.19, abs=0.01)  # Landsat 7
    assert "flight.load" not in result
