import pickle

import pytest

from fluxplot import GeometryError, load
from fluxplot.errors import UnknownNameError


@pytest.mark.parametrize("parameters", ["{}", "{w: 2}", "{w: 2*size}"])
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_an_undeclared_name_keeps_its_type_through_reading_and_pickling(tmp_path, parameters, encoding):
    path = tmp_path / "block.yaml"
    path.write_text(f"parameters: {parameters}\noutline: {{square: größe}}", encoding)
    with pytest.raises(UnknownNameError) as caught:
        load(path)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert type(copy) is UnknownNameError
    assert str(copy) == str(caught.value)
    assert copy.where.startswith("block.yaml, line")


@pytest.mark.parametrize("side", ["1/0", "2 +", "nan", "erf(1)", "mm"])
def test_other_faults_of_arithmetic_are_not_unknown_names(side):
    with pytest.raises(GeometryError) as caught:
        load({"outline": {"square": side}})
    assert not isinstance(caught.value, UnknownNameError)
