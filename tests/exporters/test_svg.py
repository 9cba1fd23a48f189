from xml.etree import ElementTree

from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.svg import view_svg


def test_a_view_is_true_size():
    draft = Draft(50)
    draft.line([(0, 0), (5, 1)], pens.OUTLINE)
    root = ElementTree.fromstring(view_svg(draft.finish(), margin=0))
    assert (root.get("width"), root.get("height")) == ("100mm", "20mm")


def test_text_is_real_and_markup_stays_text():
    draft, words = Draft(50), '擁壁 <script>"&"</script>'
    draft.text(words, (0, 0))
    root = ElementTree.fromstring(view_svg(draft.finish(words)))
    assert [each.text for each in root.findall("{*}text")] == [words, words, "S=1:50"]
