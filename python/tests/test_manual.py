import re


def test_every_example_runs(checkout):
    blocks = re.findall(
        r"^```python\n(.*?)^```", (checkout / "docs/python.md").read_text(), re.M | re.S
    )
    assert blocks
    names = {"__name__": "manual"}
    for block in blocks:
        exec(block, names)
    solved = names["results"].to_pandas().dropna(subset="iterations")
    assert {"mine", "L-BFGS-B", "ppg-50"} <= set(solved.solver)
    assert names["findings"].kappa > 0
