"""What words on a drawing say about the lines near them. Patterns apply to NFKC-normalised text."""

import re


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


# Layer names
BAR_LAYER = _words(r"鉄筋(?!コンクリ|ｺﾝｸﾘ)|配筋(?!図)|主筋|(?<![a-z])(re-?)?bars?(?![a-z])|(?<![a-z])reinf(?!orced)")
ANNOTATION_LAYER = _words(
    r"寸法|引出|旗上|ハッチ|図枠|中心線|(?<![a-z])(dim\w*|h?txt|ht?ch\d*|hatch|ttl|mtr|bmk)(?![a-z])"
)
GROUND_LAYER = _words(r"地盤|地表|地形|(?<![a-z])(bgd|gl|ground|terrain)(?![a-z])")

# Titles
STRUCTURE = _words(
    r"擁壁|よう壁|橋台|重力式|もたれ式|土留|練り?積|ブロック積|石積|かご|井げた|補強土|土のう|(?<![a-z])(wall|abutment)"
)
SECTION_VIEW = _words(r"(?<!水平)(?<!縦)断\s*面|横断|section|^\(?[a-z0-9]'?\s*[-−ー―‐]\s*[a-z0-9]'?\)?(\s|$)")
CORNER = _words(r"隅\s*角|[出入]\s*隅|コーナー|(?<![a-z])corner")
OTHER_VIEW = _words(
    r"平\s*面|展\s*開|正\s*面\s*図|立\s*面|縦断|水平断面|加工|配置図|質量表|(?<![a-z])(plan|elevation|bending|schedule)"
    f"|{CORNER.pattern}"
)
BAR_VIEW = _words(r"配\s*筋|reinforcement|rebar|(?<![a-z])bars?(?![a-z])")
TITLE = _words(r"図|タイプ|[型形]|^(no|sta)\.?\s*\d|(?<![a-z])type(?![a-z])")
SCALE_NOTE = _words(r"(?:(?<![a-z])s\s*=?|縮\s*尺|scale|\(|^|\s)\s*[:=]?\s*1\s*[:/]\s*(\d{2,3}|[15])(?![\d.])\s*\)?")

# Labels beside a section
FRONT = _words(r"^\(?(擁壁)?前\s*面側?\)?$|^front( side)?$")
BACK = _words(r"^\(?(擁壁)?背\s*面側?\)?$|^back( side)?$")
GROUND = _words(r"(?<![a-z])(f?\.?g\.?l|fh|gh)(?![a-z])|地盤[面高線]|地表|計画高|ground")
NOT_FINISHED_GROUND = _words(r"(?<![a-z])[hlg]?\.?w\.?l(?![a-z])|水位|現況|在来|掘削|床掘|water|existing|excavation")
EXISTING_GROUND = _words(r"現況|在来|existing")
BAR_LENGTH = _words(r"(?<![a-z])d\d\d\s.*(?<![a-z])l\s*=\s*\d")
MATERIAL = _words(r"土|地\s*盤|コンクリート|鉄\s*筋|荷\s*重|soil|fill|ground|foundation|concrete|steel|load")
NOT_THE_WALL = _words(
    r"砕\s*石|栗\s*石|クラッシャ|改\s*良|置\s*[換き]|均\s*し|捨て?コン|モルタル|基\s*礎\s*材|裏\s*込め?[砕材砂]|ウ[イィ]ング|翼\s*壁"
    r"|側\s*溝|舗\s*装|ブロック塀|(?<![a-z])(cb|r?c-?40|gravel|blinding|mortar|wing|improvement)(?![a-z])"
)
