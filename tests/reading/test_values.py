"""Numbers, units and parameters. The conversion factors are those that follow from the units' definitions."""

import math

import pytest

from fluxplot.errors import GeometryError
from fluxplot.reading import evaluate, load

BTU_PER_HOUR, FOOT, INCH, DEGREE_F = 1055.05585262 / 3600, 0.3048, 0.0254, 5 / 9
US_K = BTU_PER_HOUR / FOOT / DEGREE_F
OUTLINE = {"circle": {"center": [0, 0], "radius": 1}}
# Names that are also units.
PARAMETERS = {"W": 8, "w": 4, "h": 2, "m": 3, "k": 5, "w1": 6, "h_1": 7}


def problem(overrides=None, parameters=PARAMETERS, **keys):
    return load({"outline": OUTLINE, "parameters": parameters, **keys}, overrides)


def length(text, **keys):
    return problem(probes={"P": [text, 0]}, **keys).probes["P"][0]


def temperature(text, **keys):
    return problem(boundaries={"hot": text}, **keys).boundaries["hot"].temperature


@pytest.mark.parametrize(
    ("text", "metres"),
    {
        **{"1e-3": 0.001, "1E−3": 0.001, "-.5": -0.5, "+5.": 5, "075": 75, "1/2": 0.5, "１．５": 1.5},
        **{"1.5×10⁻³": 0.0015, "1.5 x 10^-3 m": 0.0015, "-2**2": -4, "2**3**2": 512, "2^-1": 0.5, "8/4/2": 1},
        **{
            "3*W/4": 6,
            "√2": 2**0.5,
            "π": math.pi,
            "cos(radians(60))": 0.5,
            "sin(30°)": 0.5,
            "sin(radians(30 deg))": 0.5,
        },
        **{"250 mm": 0.25, "25CM": 0.25, "5 µm": 5e-6, "5 μm": 5e-6, "2 Meters": 2, "2 m": 2, "2 angstrom": 2e-10},
        **{"1/2 in": INCH / 2, "1 1/2 in.": 1.5 * INCH, '1½"': 1.5 * INCH, "3/4″": 0.75 * INCH, "2'": 2 * FOOT},
        **{"5 ft 3 in": 63 * INCH, "5'-3\"": 63 * INCH, "-5' 3 1/2\"": -63.5 * INCH, "5 ft - 3 in": 57 * INCH},
        **{"w - 20 mm": 3.98, "1 m-2 mm": 0.998, "1 m-w": -3, "250 mm/2": 0.125, "(1 + 2) mm": 0.003, "250 [mm]": 0.25},
        **{"10 mm*h": 0.02, "80 mm / W": 0.01, "80 mm/(w)": 0.02, "1 mm*w1": 0.006, "1 mm*h_1": 0.007, "1 mm*m": 0.003},
        **{"sqrt((3 cm)**2 + (40 mm)**2)": 0.05, "1 m * 10 mm / 2 cm": 0.5, "1 m*radians(180)": math.pi},
    }.items(),
)
def test_lengths(text, metres):
    assert length(text) == pytest.approx(metres, rel=1e-14)


@pytest.mark.parametrize(
    ("unit", "size"),
    {
        **dict.fromkeys(["W/m·K", "W/mK", "w/mk", "W/m K", "W/m-K", "W/m.K", "W/m/K", "W/(m*K)", "W / ( m K )"], 1),
        **dict.fromkeys(["W/m°C", "W/(m ℃)", "W/m deg C", "W m-1 K-1", "Wm-1K-1", "W·m⁻¹·K⁻¹", "W m^-1 K^(-1)"], 1),
        **dict.fromkeys(["watts per meter kelvin", "J/(s m K)", "W/m oC", "W/mÂ·K"], 1),
        **{"W/(cm K)": 100, "mW/mK": 1e-3, "kW/m K": 1e3, "kcal/(h m °C)": 1.163},
        **dict.fromkeys(["Btu/(h ft °F)", "BTU/hr-ft-F", "Btu/h·ft·°R", "Btu/hr.ft.degF", "Btu ft/(h ft2 F)"], US_K),
        "Btu·in/(h·ft²·°F)": US_K / 12,
    }.items(),
)
def test_conductivities(unit, size):
    assert problem(k=f"2 {unit}").k == pytest.approx(2 * size, rel=1e-14)


@pytest.mark.parametrize(
    ("key", "text", "h"),
    [
        *[("h", f"8 {unit}", 8) for unit in ("W/m2K", "W/m²·K", "W/m^2.K", "W/(m**2 K)", "W/m2-°C", "W m-2 K-1")],
        ("h", "1 Btu/h ft2 F", US_K / FOOT),
        ("h", "(2 W/mK) / (10 mm)", 200),
        ("resistance", "0.125 m²K/W", 8),
        ("resistance", "0.125 K·m²/W", 8),
        ("resistance", "1 h·ft²·°F/Btu", US_K / FOOT),
    ],
)
def test_convection_is_in_si_whatever_the_file_units(key, text, h):
    air = problem(units="mm", temperature_units="F", boundaries={"air": {"ambient": 0, key: text}}).boundaries["air"]
    assert air.h == pytest.approx(h, rel=1e-14)


@pytest.mark.parametrize(
    ("text", "units", "degrees"),
    [
        *[(text, "C", 75) for text in ("75C", "75 ºC", "75 deg. C", "75 degrees Celsius", "167 °F", "348.15 K")],
        ("-40 °F", "C", -40),
        ("0 K", "C", -273.15),
        ("0 K", "F", -459.67),
        ("100 °C", "F", 212),
        ("491.67 °R", "K", 273.15),
        ("(212 °F + 273.15 K)/2", "C", 50),
        ("20 °C + (310 K - 300 K)", "C", 30),
        ("20 + 10 °C", "C", 30),
    ],
)
def test_temperatures(text, units, degrees):
    assert temperature(text, temperature_units=units) == degrees


@pytest.mark.parametrize("text", ["25 + 50 K", "25 °C + 50 K", "75 °C - 50 K", "2*(300 K)"])
def test_a_kelvin_that_may_be_a_difference_is_refused(text):
    with pytest.raises(GeometryError, match="difference"):
        temperature(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    {
        **{"2 K": "length.*temperature", "2 mm*3 mm": "must be a length", "2W": r"2\*W", "2w": r"\*w", "2pi": r"\*pi"},
        **{"1 m + 1 K": "adds", "sin(1 m)": "plain number", "2 mmm": "not a unit", "2*mm": "no number"},
        **{"0,5": "comma", "1 000": "out of place", "0x10": "not a unit", "1:30": "out of place", "1.2.3": "place"},
        **{"1-1/2 in": "hyphen", "5 ft-3 in": "hyphen", "(1": "too soon", "": "too soon", "true": "not a number"},
        **{"9**9**9**9": "overflow", "1e999": "overflow", "1e200*1e200": "overflow", "1e60": "too large"},
        **{
            "1/0": "zero",
            "sqrt(-1)": "real",
            "(-8)**0.5": "real",
            "inf - inf": "real",
            ".nan": "nan",
            ".inf": "finite",
        },
        **{"__import__('os')": "not a function", "w.real": "parameter", "-" * 60 + "1": "deeper", "1+" * 600: "longer"},
    }.items(),
    ids=lambda value: value[:20],
)
def test_bad_values(text, cause):
    with pytest.raises(GeometryError, match=cause):
        length(text)


def test_parameters_are_held_in_the_units_of_bare_numbers():
    given = {"a": "b/4 + 1", "b": "0.19 m", "T": "100 °C", "c": "1 W/(cm K)", "turn": "pi/2 rad"}
    found = problem(parameters=given, units="mm", temperature_units="F", length=500, k="c", k_angle="turn")
    assert found.parameters == {"a": 48.5, "b": 190, "T": 212, "c": 100, "turn": 90}
    assert (found.length, found.k, found.k_angle) == (0.5, 100, 90)
    assert problem(units="mm").length == 1


def test_a_dimension_follows_its_parameter():
    with pytest.raises(GeometryError, match=r"length.*temperature"):
        length("2*b", parameters={"a": "20 °C", "b": "a + 1"})


@pytest.mark.parametrize("value", [20, "20", "2 cm", "w/4"])
def test_an_override_keeps_its_kind(value):
    given = {"w": 80, "t": "10 mm", "film": "(2 W/mK) / t"}
    assert problem({"t": value}, given, units="mm").parameters == {"w": 80, "t": 20, "film": 100}


def test_faulty_parameters():
    with pytest.raises(GeometryError, match=r"'widht'.*'width'"):
        problem({"widht": 1}, {"width": 2})
    with pytest.raises(GeometryError, match="b -> c -> b"):
        problem(parameters={"a": "b", "b": "c", "c": "b"})
    with pytest.raises(GeometryError, match="cannot name"):
        problem(parameters={"r-1": 1})


def test_a_long_chain_of_parameters():
    chain = {f"a{i}": f"a{i + 1} + 1" for i in range(2000)} | {"a2000": 0}
    assert problem(parameters=chain).parameters["a0"] == 2000


def test_evaluate():
    names = {"q": 600, "k": 2, "K": 3, "probes.Middle": 40, "S": None}
    assert evaluate("q / (k * K) + probes.middle", names) == 140
    with pytest.raises(GeometryError, match="no value"):
        evaluate("2*S", names)
