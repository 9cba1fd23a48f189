"""The names that a rule set's `[limits]` may use. A default is the product's, for design where a rule set is silent."""

from typing import NamedTuple


class Meaning(NamedTuple):
    symbol: str
    unit: str
    en: str
    ja: str
    default: float | None = None


# fmt: off
LIMITS = {
    "concrete_weight": Meaning("γ_c", "kN/m³", "Unit weight of reinforced concrete", "鉄筋コンクリートの単位体積重量", 24),
    "plain_concrete_weight": Meaning("γ_c", "kN/m³", "Unit weight of plain concrete", "無筋コンクリートの単位体積重量", 23),
    "water_weight": Meaning("γ_w", "kN/m³", "Unit weight of water", "水の単位体積重量", 9.8),
    "modular_ratio": Meaning("n", "", "Modular ratio", "ヤング係数比", 15),
    "surcharge": Meaning("q", "kN/m²", "Surcharge", "積載荷重", 10),
    "fence_height": Meaning("h_f", "m", "Height of the fence load above the top", "フェンス荷重の天端からの高さ", 1.1),
    "friction_max": Meaning("μ_max", "", "Greatest friction coefficient on soil", "土の摩擦係数の上限"),
    "sliding_resistance_max": Meaning("r_max", "", "Greatest sliding resistance over V", "滑動抵抗力の鉛直力に対する上限"),
    "concrete_grade": Meaning("F_min", "N/mm²", "Least design strength of concrete", "設計基準強度の下限"),
    "thickness": Meaning("t_0", "m", "Least thickness at a member's root", "元端の最小厚さ"),
    "thickness_ratio": Meaning("r_t", "", "Least root thickness over the member's length", "元端の厚さの部材長さに対する比"),
    "haunch_ratio": Meaning("r_h", "", "Least haunch over the stem's root thickness", "ハンチの縦壁元端の厚さに対する比"),
    "bar_size": Meaning("φ_min", "mm", "Least bar size", "鉄筋の最小径", 13),
    "bar_pitch": Meaning("s_max", "mm", "Greatest bar pitch", "鉄筋の最大間隔", 300),
    "double_layer_height": Meaning("H_2", "m", "Height above which bars lie on both faces", "複配筋とする擁壁の高さ"),
    "distribution_divisor": Meaning("n_d", "", "Main steel over the least distribution steel", "配力鉄筋に対する主鉄筋の断面積比", 6),
    "cover_soil": Meaning("c_min", "mm", "Least cover of the stem against soil", "縦壁の土に接する面の最小かぶり", 40),
    "cover_air": Meaning("c_min", "mm", "Least cover of other faces", "その他の面の最小かぶり", 40),
    "cover_base": Meaning("c_min", "mm", "Least cover of the base", "底版の最小かぶり", 60),
    "lap": Meaning("n_l", "", "Lap, in bar sizes", "重ね継手の長さ（鉄筋径の倍数）", 40),
    "anchorage": Meaning("n_a", "", "Anchorage, in bar sizes", "定着長さ（鉄筋径の倍数）", 40),
    "embedment": Meaning("D_0", "m", "Least embedment", "最小根入れ深さ"),
    "embedment_ratio": Meaning("r_D", "", "Least embedment over the height", "根入れ深さの擁壁高さに対する比"),
    "embedment_class_3": Meaning("D_0", "m", "Least embedment in class 3 ground", "第三種の地盤の最小根入れ深さ"),
    "embedment_ratio_class_3": Meaning("r_D", "", "Least embedment over the height in class 3 ground", "第三種の地盤の根入れ深さの比"),
    "gutter_width": Meaning("b_U", "mm", "Widest U-shaped gutter that does not count as a channel", "水路として扱わない U 字側溝の最大幅"),
    "footing_cover": Meaning("D_0", "m", "Least soil over the footing's tip, on level ground", "平坦地のフーチング天端の最小土かぶり"),
    "footing_cover_river": Meaning("D_0", "m", "Least depth of the footing's top below a river bed", "河床からのフーチング天端の最小土かぶり"),
    "berm": Meaning("b_0", "m", "Least level cover of the footing, on a slope of soil", "斜面（土砂）の最小水平土かぶり幅"),
    "berm_rock": Meaning("b_0", "m", "Least level cover of the footing, on a slope of rock", "斜面（岩盤）の最小水平土かぶり幅"),
    "rock_depth": Meaning("D_0", "m", "Least depth of a footing in rock", "岩盤への最小根入れ深さ"),
    "key_ratio_min": Meaning("r_min", "", "Least depth of a shear key over the base width", "突起の高さの底版幅に対する比の下限", 0.1),
    "key_ratio_max": Meaning("r_max", "", "Greatest depth of a shear key over the base width", "突起の高さの底版幅に対する比の上限", 0.15),
    "sliding_without_key": Meaning("F_sa", "", "Least safety against sliding without the key", "突起なしの滑動に対する必要安全率", 1.0),
    "friction_max_precast": Meaning("μ_max", "", "Greatest friction coefficient of a precast unit", "プレキャスト擁壁の摩擦係数の上限", 0.6),
    "weep_area": Meaning("A_w", "m²", "Face area for one weep hole", "水抜穴1箇所当たりの壁面積", 3),
    "weep_bore": Meaning("φ_min", "mm", "Least bore of a weep hole", "水抜穴の最小内径", 75),
    "weep_height": Meaning("h_max", "m", "Greatest height of the lowest weep holes", "最下段の水抜穴の高さの上限", 0.5),
    "weep_fall": Meaning("i", "%", "Fall of a weep hole", "水抜穴の勾配", 2),
    "gravel_thickness": Meaning("t_g", "m", "Thickness of a gravel permeable layer", "砕石の透水層の厚さ", 0.3),
    "mat_height": Meaning("H_m", "m", "Greatest height for a drainage mat", "透水マットを使用できる擁壁の高さ", 5),
    "seal_thickness": Meaning("t_s", "m", "Thickness of the sealing concrete", "止水コンクリートの厚さ", 0.05),
    "joint_spacing": Meaning("L_max", "m", "Greatest distance between joints", "伸縮目地の最大間隔", 20),
    "joint_from_corner": Meaning("l_0", "m", "Least distance of a joint from a corner, if more than the height", "隅角部から伸縮目地までの最小距離（擁壁の高さ以上）", 2),
    "corner_angle_min": Meaning("ω_min", "°", "Sharpest corner that needs reinforcing", "補強を要する屈曲角の下限", 60),
    "corner_angle_max": Meaning("ω_max", "°", "Bluntest corner that needs reinforcing", "補強を要する屈曲角の上限", 120),
    "corner_leg": Meaning("a", "m", "Leg of a corner's fillet", "隅角部補強の一辺の長さ", 0.5),
    "corner_leg_tall": Meaning("a", "m", "Leg of a tall wall's corner fillet", "高い擁壁の隅角部補強の一辺の長さ", 0.6),
    "corner_tall_height": Meaning("H_a", "m", "Height above which the longer leg applies", "長い一辺を適用する擁壁の高さ", 3),
}
# fmt: on

# Of the limits that enter a calculation or a layout, so that a slip of the unit is caught.
RANGES = {
    "concrete_weight": (20, 27),
    "plain_concrete_weight": (20, 27),
    "water_weight": (9.5, 10.5),
    "modular_ratio": (5, 20),
    "fence_height": (0, 10),
    "friction_max": (0.1, 1),
    "sliding_resistance_max": (0.1, 2),
    "thickness": (0, 3),
    "thickness_ratio": (0, 1),
    "bar_size": (10, 51),
    "bar_pitch": (100, 1000),
    "distribution_divisor": (1, 20),
    "cover_soil": (10, 200),
    "cover_air": (10, 200),
    "cover_base": (10, 200),
    "lap": (10, 100),
    "anchorage": (10, 100),
    "weep_area": (0.25, 20),
    "weep_bore": (20, 300),
    "weep_fall": (0.5, 20),
    "gravel_thickness": (0.05, 2),
    "seal_thickness": (0.01, 1),
    "joint_spacing": (2, 100),
    "corner_leg": (0.1, 3),
    "corner_leg_tall": (0.1, 3),
}
