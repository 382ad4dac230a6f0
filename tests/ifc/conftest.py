import pytest

# So that a failure inside these helpers shows the values.
pytest.register_assert_rewrite("tests.ifc.scenes")
