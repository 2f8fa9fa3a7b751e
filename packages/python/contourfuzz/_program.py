"""Where the wheel has put the native program."""

import sysconfig
from importlib import metadata
from pathlib import Path


def program() -> str:
    # The first is for `pip install --target`, whose record of files is wrong.
    places = [Path(__file__).parent.parent / "bin" / "contourfuzz"]
    for distribution in metadata.distributions(name="contourfuzz"):
        places += [Path(it.locate()) for it in distribution.files or [] if it.name == "contourfuzz"]
    places.append(Path(sysconfig.get_path("scripts")) / "contourfuzz")
    for place in places:
        if place.is_file():
            return str(place.resolve())
    raise FileNotFoundError(f"the contourfuzz program is not at {places[-1]}: install it again")
