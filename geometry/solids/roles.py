"""What a part's names say it is."""

import re
import unicodedata
from functools import lru_cache

from yoheki.geometry.solids.part import Part, Role

_WORDS = {
    Role.WALL: r"擁壁|よう壁|ようへき|土留め?壁?|\bretaining(?: ?walls?)?|\brw\b|st(?:ü|ue)tz(?:wand|mauer)|soutènement|\byoh?eki",
    Role.ABUTMENT: r"橋台|abutment|widerlager|\bculée|\bestribo",
    Role.STEM: r"(?:たて|竪|縦|立|胸|翼|袖|控え?|扶)壁|パラペット|ウ[イィ]ング|\bstem\b|\bwing|fl(?:ü|ue)gel|counterfort|\bifcwall",
    Role.FOOTING: r"底版|底盤|フーチング|かかと版|つま先版|footing|\bbase ?slab|fundament",
    Role.FRAME: r"\bifc(?:beam|column|member|plate)|girder|träger|主桁|横桁|床版|\bdeck\b",
    Role.FOREIGN: (
        r"均し|ならし|捨て?コン|基礎コン|敷き?モルタル|砕石|栗石|基礎材|裏込|埋め?戻|盛土|切土|土砂|背面土|地盤|地形|地層|地山"
        r"|透水|止水|目地|水抜|パイプ|塩ビ|排水|鉄筋(?!コンクリート)|[主力]筋|配筋|杭|フェンス|柵|塀|高欄|手すり|手摺|ガードレール|舗装"
        r"|側溝|水路|カルバート|函渠|縁石|遮音壁|防音壁|橋脚|踏掛版|支承|足場|型枠"
        r"|\b(?:blinding|lean concrete|gravel|crushed|soil|backfill|terrain|topography|toposolid|earthworks?|pipes?|weep"
        r"|drain(?:age)?|rebars?|piles?|fence|railing|barrier|pavement|culvert|ditch|gutter|kerb|curb|pier|filler)\b"
        r"|sauberkeit|schutzwand|entw(?:ä|ae)sser|gel(?:ä|ae)nde|fuge\b"
    ),
}
_PATTERNS = {role: re.compile(words) for role, words in _WORDS.items()}
_ASIDE = re.compile(r"\(.*?\)|\bwith\b.*")


def role_of(part: Part) -> Role:
    """The name comes first, then type, material and class, then layers and assemblies."""
    if part.role:
        return part.role
    own = (part.name, *part.labels)
    roles = [_role_in(words) for words in (*own, *part.layers, *(name for _, name in part.parents))]
    said = [role for role in roles if role is not Role.UNKNOWN]
    if not said:
        return Role.UNKNOWN
    if said[0] in (Role.STEM, Role.FRAME):  # these say little, so the word for the whole counts
        return next((role for role in said if role.is_structure), said[0])
    if said[0] is Role.FOREIGN and (Role.FOREIGN not in roles[: len(own)] or Role.STEM in roles):
        return Role.DOUBTFUL  # a wall may lie on the embankment's layer, or be named after what it carries
    return said[0]


def belongs_to(part: Part, role: Role) -> bool:
    """Whether any of its names mentions a wall, or an abutment, as 橋台底版 does."""
    names = (part.name, *part.labels, *part.layers, *(name for _, name in part.parents))
    return any(_PATTERNS[role].search(_plain(name)) for name in names)


def _plain(words: str) -> str:
    return unicodedata.normalize("NFKC", words[:200]).lower().replace("_", " ")


@lru_cache(maxsize=4096)
def _role_in(words: str) -> Role:
    """The last noun is what a thing is: 盛土部擁壁 is a wall and 擁壁底版 a footing."""
    whole = _plain(words)
    for text in (_ASIDE.sub(" ", whole), whole):
        ends = {role: found.end() for role, pattern in _PATTERNS.items() for found in pattern.finditer(text)}
        if ends:
            last = max(ends, key=lambda role: ends[role])
            whole_one = next((role for role in (Role.ABUTMENT, Role.WALL) if role in ends), None)
            if whole_one and last in (Role.FOREIGN, Role.STEM):
                return Role.DOUBTFUL if last is Role.FOREIGN else whole_one
            return last
    return Role.UNKNOWN
