"""The page's own words, by the names that page.html and the scripts use."""

from yoheki.exporters.findings import NOT_JUDGED
from yoheki.geometry.messages import Text

WORDS = {
    "failed": Text("NG", "NG"),
    "open": Text("Not made", "未照査"),
    "passed": Text("OK", "OK"),
    "incomplete": Text("Incomplete", "未照査あり"),
    "summary_failed": Text("There are failures", "NG があります"),
    "summary_open": Text("No failure, but incomplete", "NG なし・未照査あり"),
    "summary_passed": Text("Every check passes", "すべて OK"),
    "checks": Text("Checks", "照査項目"),
    "structure": Text("Structure", "構造物"),
    "every_structure": Text("All structures", "すべての構造物"),
    "search": Text("Search", "検索"),
    "ratio": Text("Utilisation: above 1 fails", "検定比（1 を超えると NG）"),
    "no_match": Text("No check matches.", "該当する項目はありません。"),
    "more": Text("Show more", "さらに表示"),
    "not_judged": NOT_JUDGED,
    "not_made": Text("Checks not made", "未照査の項目"),
    "warnings": Text("Warnings", "注意事項"),
    "assumptions": Text("Assumptions", "仮定"),
    "help": Text("Controls and licence", "操作方法・ライセンス"),
    "mouse": Text(
        "Drag to turn, right-drag to move, and scroll to zoom. Click a bar, a pipe or a pile for its name.",
        "ドラッグで回転、右ドラッグで移動、ホイールで拡大・縮小します。鉄筋・パイプ・杭をクリックすると名称を表示します。",
    ),
    "keys": Text(
        "In the 3D view, the arrow keys turn, Shift and an arrow moves, + and - zoom, and Home shows all. "
        "In the list, the arrow keys move and Enter chooses.",
        "3D 表示では、矢印キーで回転、Shift＋矢印キーで移動、＋／－で拡大・縮小、Home で全体を表示します。"
        "一覧では、矢印キーで移動し、Enter で選択します。",
    ),
    "credit": Text("This page includes three.js:", "このページは three.js を含みます。"),
    "view": Text("3D view", "3D 表示"),
    "fit": Text("Show all", "全体表示"),
    "concrete": Text("Concrete", "コンクリート"),
    "bar": Text("Bars", "鉄筋"),
    "pipe": Text("Pipes", "水抜パイプ"),
    "pile": Text("Piles", "杭"),
    "cut": Text("Cut", "切断"),
    "cut_none": Text("None", "なし"),
    "cut_across": Text("Across", "横断"),
    "cut_along": Text("Along", "縦断"),
    "cut_level": Text("Level", "水平"),
    "cut_position": Text("Position of the cut", "切断位置"),
    "flip": Text("Flip", "反転"),
    "no_webgl": Text(
        "The 3D view needs WebGL 2, which this browser lacks or has turned off. Turn on its graphics acceleration, "
        "or open this file in a current Edge, Chrome or Firefox. The list of checks works without it.",
        "3D 表示には WebGL 2 が必要ですが、このブラウザーでは使用できません。グラフィックアクセラレーションを有効にするか、"
        "最新の Edge・Chrome・Firefox で開いてください。照査項目の一覧はこのまま使用できます。",
    ),
    "no_script": Text(
        "This page needs JavaScript. report.html has the same checks and needs none.",
        "このページには JavaScript が必要です。同じ照査結果は report.html でも確認できます。",
    ),
}
