import pytest

from yoheki.exporters.sheets.remarks import on_sheet


@pytest.mark.parametrize(
    ("note", "kept"),
    [
        ("The backfill is level. Set backfill.slope.", "The backfill is level."),
        ("It is 0.5 m. Set --units or --scale to override this.", "It is 0.5 m."),
        ("背面の地表面は水平としました（backfill.slope で指定）。", "背面の地表面は水平としました。"),
        (
            "左側を前面としました。変更する場合は --front または wall.front を指定してください。",
            "左側を前面としました。",
        ),
        ("wall.embedment is 0.5 m. The conditions are used.", "wall.embedment is 0.5 m. The conditions are used."),
        (
            "根号内を 0 としました。斜面の安定を別途確認してください。",
            "根号内を 0 としました。斜面の安定を別途確認してください。",
        ),
    ],
)
def test_a_sheet_keeps_the_fact_and_drops_the_advice_on_settings(note, kept):
    assert on_sheet(note) == kept
