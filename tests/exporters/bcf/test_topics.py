"""BCF, read back with bcf-client."""

from io import BytesIO
from zipfile import ZipFile

import numpy as np
import pytest
from bcf.bcfxml import load

from support.findings import BAR_ID, HOSTILE, UNREAD, WALL_ID, reviewed
from yoheki.exporters.bcf.camera import in_front
from yoheki.exporters.bcf.write import bcf_bytes


@pytest.fixture(scope="module")
def design():
    return reviewed(name=HOSTILE + "\x00\ud800")


@pytest.fixture(scope="module")
def written(design):
    return bcf_bytes([design], [UNREAD], "en")


@pytest.fixture(scope="module")
def topics(written, tmp_path_factory):
    path = tmp_path_factory.mktemp("bcf") / "findings.bcf"
    path.write_bytes(written)
    with load(path) as file:
        assert file.version.version_id == "2.1"
        yield {each.topic.title: each for each in file.topics.values()}


def ids_in(data):
    return {name.split("/")[0] for name in ZipFile(BytesIO(data)).namelist() if "/" in name}


def xyz(point):
    return np.array([point.x, point.y, point.z])


def test_whatever_did_not_pass_is_a_topic(topics):
    assert {title: each.topic.topic_type for title, each in topics.items()} == {
        "[NG] W1 Cover (c = 25.0)": "Error",
        "[Not made] W1 Weep holes": "Warning",
        "[Not judged] W9": "Error",
    }
    cover = topics["[NG] W1 Cover (c = 25.0)"]
    assert all(part in cover.topic.description for part in (HOSTILE, "25.0 mm", "at least 40.0 mm", "第9条", BAR_ID))
    assert cover.header.file[0].filename == "model.ifc"


def test_the_camera_looks_at_the_finding_in_the_models_metres(topics):
    (viewpoint,) = topics["[NG] W1 Cover (c = 25.0)"].viewpoints.values()
    camera = viewpoint.visualization_info.perspective_camera
    towards = np.array([500_000 - 0.15, 5_800_000 + 0.2, 32.0]) - xyz(camera.camera_view_point)
    assert 1 < np.linalg.norm(towards) < 5
    assert xyz(camera.camera_direction) == pytest.approx(towards / np.linalg.norm(towards), abs=1e-5)
    assert xyz(camera.camera_up_vector) @ towards == pytest.approx(0, abs=1e-4)
    assert towards[0] < 0 < camera.camera_up_vector.z  # from the front, which is east, and the right way up


def test_the_elements_are_selected_and_the_concrete_round_a_bar_is_see_through(topics):
    (bar,) = topics["[NG] W1 Cover (c = 25.0)"].viewpoints.values()
    (wall,) = topics["[Not made] W1 Weep holes"].viewpoints.values()
    assert (bar.get_selected_guids(), wall.get_selected_guids()) == ([BAR_ID], [WALL_ID])
    assert [each.ifc_guid for each in bar.visualization_info.components.coloring.color[0].component] == [WALL_ID]


def test_each_viewpoint_has_its_own_picture(topics):
    pictures = {view.snapshot for topic in topics.values() for view in topic.viewpoints.values()}
    assert len(pictures) == 2
    for png in pictures:
        assert png[1:4] == b"PNG" and np.frombuffer(png[16:24], ">u4").tolist() == [800, 600]


def test_the_same_input_gives_the_same_bytes(design, written):
    assert bcf_bytes([design], [UNREAD], "en") == written


def test_ids_outlast_another_value_name_number_and_language(written):
    assert ids_in(bcf_bytes([reviewed(30.0, "改", "W2")], [UNREAD], "ja")) == ids_in(written)
    assert ids_in(bcf_bytes([reviewed(50.0)], [UNREAD], "en")) < ids_in(written)


def test_structures_in_one_element_have_their_own_topics(design):
    assert len(ids_in(bcf_bytes([design, design], [], "en"))) == 4


def test_what_is_behind_the_camera_is_cut_off():
    segments = np.array([[(0, 0, -0.9), (4, 0, 1.1)], [(0, 0, -1), (0, 0, -2)]])
    assert in_front(segments) == pytest.approx(np.array([[(2, 0, 0.1), (4, 0, 1.1)]]))
