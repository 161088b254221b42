"""Results as dicts whose keys are attributes too."""

import json
from collections.abc import Iterable, Mapping
from typing import Any


class Record(dict[str, Any]):
    """A dict whose keys can be read as attributes, like SciPy's OptimizeResult."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(f"no field {name!r}; there are {', '.join(self)}") from None

    def __dir__(self) -> list[str]:
        return [*self, *super().__dir__()]

    def __repr__(self) -> str:
        width = max(map(len, self), default=0)
        indent = "\n" + " " * (width + 2)
        return "\n".join(
            f"{key:>{width}}: " + repr(value).replace("\n", indent) for key, value in self.items()
        )

    def to_pandas(self) -> Any:
        """The fields as a pandas Series."""
        import pandas

        return pandas.Series(dict(self))


def from_json(text: str) -> Record:
    """The document, with each of its objects a `Record`."""
    document: Record = json.loads(text, object_pairs_hook=Record)
    return document


def data_frame(rows: Iterable[Mapping[str, Any]]) -> Any:
    """A pandas DataFrame with these rows."""
    import pandas

    return pandas.DataFrame([dict(row) for row in rows])
