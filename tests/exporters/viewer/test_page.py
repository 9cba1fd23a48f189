"""viewer.html as a file."""

import json
import re
from base64 import b64decode
from io import BytesIO

import numpy as np
import pytest
import trimesh

from support.findings import HOSTILE, reviewed
from yoheki.exporters.viewer.page import viewer_html


@pytest.fixture(scope="module")
def design():
    return reviewed(name=HOSTILE + "\ud800")


@pytest.fixture(scope="module")
def page(design):
    return viewer_html([design], "ja").decode("utf-8")


def test_the_same_input_gives_the_same_bytes(design, page):
    assert viewer_html([design], "ja") == page.encode("utf-8")


def test_it_carries_the_licence_of_three_js(page):
    assert "three.js authors" in page and "Permission is hereby granted" in page


def test_the_solid_is_gltf_near_the_origin(design, page):
    data = json.loads(re.search('type="application/json">(.*?)</script>', page)[1])
    solid = trimesh.load(BytesIO(b64decode(data["gltf"])), "glb").geometry["solid-0-0"]
    assert solid.volume == pytest.approx(10 * design.structure.section.polygon.area)
    assert np.abs(data["structures"][0]["frame"]).max() == 1
