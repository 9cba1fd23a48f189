"""viewer.html in headless Chromium, opened from a file."""

import pytest

from support.browser import CHROMIUM, chromium, drawn
from support.findings import BAR_ID, HOSTILE, UNREAD, reviewed
from yoheki.exporters.viewer.page import viewer_html

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="no Chromium on PATH or in YOHEKI_CHROMIUM")

# The share of the picture that is drawn, that is reddish, and that has the colour of what is chosen.
SHARES = """() => new Promise(done => {
  document.getElementById("opacity").dispatchEvent(new Event("input"));
  requestAnimationFrame(() => {
    const source = document.querySelector("canvas"), { width, height } = source;
    const copy = new OffscreenCanvas(width, height).getContext("2d");
    copy.drawImage(source, 0, 0);
    const { data } = copy.getImageData(0, 0, width, height), found = { drawn: 0, red: 0, chosen: 0 };
    for (let i = 0; i < data.length; i += 4) {
      const [r, g, b, a] = data.subarray(i, i + 4), share = a ? 1 / width / height : 0;
      found.drawn += share;
      if (r > g + 40 && b < g + 25) found.red += share;
      if (r > g + 80 && b > g + 35) found.chosen += share;
    }
    done(found);
  });
})"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder, failing, mended = tmp_path_factory.mktemp("擁壁"), reviewed(), reviewed(50.0, "北側", "W2")
    pages = {
        "failing": viewer_html([failing], "en"),
        "mended": viewer_html([mended], "ja"),
        "both": viewer_html([failing, mended], "en", [UNREAD]),
    }
    for name, content in pages.items():
        (folder / f"{name}.html").write_bytes(content)
    return folder


@pytest.fixture
def visit(browser, files):
    """Every visit must end with no error, and with no request but for the file."""
    page, faults = browser.new_page(viewport={"width": 1000, "height": 560}, offline=True), []
    page.set_default_timeout(90_000)
    page.on("pageerror", faults.append)
    page.on("console", lambda said: said.type == "error" and "WebGL" not in said.text and faults.append(said.text))
    page.on("request", lambda request: request.is_navigation_request() or faults.append(request.url))

    def go(name, before=""):
        page.add_init_script(before)
        page.goto((files / f"{name}.html").as_uri())
        page.wait_for_selector("#tools:visible, #no-webgl:visible")
        return page

    yield go
    page.close()
    assert faults == []


def listed(page):
    return page.locator("#checks button > span:nth-child(2)").all_text_contents()


def test_a_structure_has_the_colour_of_its_verdict(visit):
    page = visit("failing")
    shares = page.evaluate(SHARES)
    assert shares["red"] > 0.8 * shares["drawn"] > 0.05
    assert page.inner_text("#summary") == "There are failures"
    page = visit("mended")
    assert page.inner_text("#summary") == "NG なし・未照査あり"
    assert page.inner_text("#pins .open") == "W2 未照査あり"
    assert "未作成。" in page.text_content("#not-made")


def test_the_list_filters_by_verdict_structure_and_text(visit):
    page = visit("both")
    assert listed(page) == ["Cover", "Weep holes", "Weep holes", "Sliding", "Sliding", "Cover"]
    page.uncheck("[value=passed]")
    assert listed(page) == ["Cover", "Weep holes", "Weep holes"]
    page.select_option("#structure", "0")
    assert listed(page) == ["Cover", "Weep holes"]
    page.fill("#search", "ＣＯＶＥＲ 第9条")
    assert listed(page) == ["Cover"]
    page.fill("#search", "nothing")
    assert page.is_visible("#no-match")


def test_a_click_zooms_to_the_finding_and_marks_its_bar(visit):
    page = visit("failing")
    before = page.evaluate(SHARES)
    page.click("#checks .failed button")
    after = page.evaluate(SHARES)
    assert after["drawn"] > 1.5 * before["drawn"] and after["chosen"] > before["chosen"] == 0
    mark, canvas = page.locator(".mark.worst").bounding_box(), page.locator("canvas").bounding_box()
    for start, size in (("x", "width"), ("y", "height")):
        assert mark[start] + mark[size] / 2 == pytest.approx(canvas[start] + canvas[size] / 2, abs=1)
    page.click("canvas")  # the finding is on the bar
    assert page.text_content("#picked").endswith(f"{HOSTILE} D16 main bar {BAR_ID}")


def test_the_cut_moves_and_flips(visit):
    page = visit("failing")
    whole = page.evaluate(SHARES)["drawn"]
    page.select_option("#cut", "0")
    half = page.evaluate(SHARES)["drawn"]
    page.fill("#position", "9")
    tenth = page.evaluate(SHARES)["drawn"]
    page.click("#flip")
    assert 0 < tenth < half < page.evaluate(SHARES)["drawn"] < whole
    assert page.inner_text("#distance") == "9.00 m"


def test_names_stay_text(visit):
    page = visit("both")
    page.click("#checks .failed button")
    for part in ("#structure", "#checks dl", "#assumptions", "#not-judged"):
        assert HOSTILE in page.text_content(part)
    assert page.evaluate("[document.images.length, document.scripts.length, 'ran' in window]") == [0, 3, False]


def test_it_is_usable_by_keyboard(visit):
    page = visit("failing")
    page.focus("#search")
    for key in ("Tab", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    assert "drainage.count" in page.inner_text("#checks dl")
    whole = page.evaluate(SHARES)["drawn"]
    page.focus("canvas")
    for key in ("-", "-", "ArrowLeft", "Shift+ArrowUp"):
        page.keyboard.press(key)
    assert page.evaluate(SHARES)["drawn"] < 0.6 * whole
    page.keyboard.press("Home")
    assert page.evaluate(SHARES)["drawn"] == pytest.approx(whole)


def test_without_webgl_it_says_so_and_the_list_works(visit):
    page = visit("failing", "HTMLCanvasElement.prototype.getContext = () => null")
    assert "needs WebGL" in page.inner_text("#no-webgl")
    page.click("#checks .failed button")
    drawn(page)
    assert "at least 40.0 mm" in page.inner_text("#checks dl")
