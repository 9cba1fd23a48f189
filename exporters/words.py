"""The names of kinds of structure and of their dimensions."""

from yoheki.analysis.walls.cuts import NAMES
from yoheki.geometry.messages import Text

KINDS = {
    "L": Text("L wall", "L型擁壁"),
    "T": Text("T wall", "T型擁壁"),
    "inverted-L": Text("Inverted-L wall", "逆L型擁壁"),
    "gravity": Text("Gravity wall", "重力式擁壁"),
    "leaning": Text("Leaning wall", "もたれ式擁壁"),
    "masonry": Text("Masonry wall", "練積み擁壁"),
    "mixed": Text("Mixed wall", "混合擁壁"),
    "gabion": Text("Gabion wall", "かご擁壁"),
    "crib": Text("Crib wall", "井げた擁壁"),
    "frame": Text("Frame wall", "枠組擁壁"),
    "timber": Text("Timber wall", "木製擁壁"),
    "sandbag": Text("Sandbag wall", "土のう擁壁"),
    "reinforced-soil": Text("Reinforced-soil wall", "補強土擁壁"),
    "inverted-T-abutment": Text("Inverted-T abutment", "逆T式橋台"),
    "box-abutment": Text("Box abutment", "箱式橋台"),
    "seat-abutment": Text("Seat abutment", "橋台（底版なし）"),
    "gravity-abutment": Text("Gravity abutment", "重力式橋台"),
    "slope": Text("Slope", "斜面"),
    "pile-group": Text("Pile group", "杭基礎"),
}

MEMBERS = NAMES | {
    "body": Text("Body", "躯体"),
    "footing": Text("Footing", "フーチング"),
    "parapet": Text("Parapet", "胸壁"),
    "corbel": Text("Corbel", "受台"),
    "front_wall": Text("Front wall", "前壁"),
    "rear_wall": Text("Rear wall", "後壁"),
    "top_slab": Text("Top slab", "頂版"),
    "side_walls": Text("Side walls", "側壁"),
    "partitions": Text("Partitions", "隔壁"),
}

DIMENSIONS = {
    "height": (Text("Total height", "全高"), "m"),
    "base_width": (Text("Base width", "底版幅"), "m"),
    "area": (Text("Area", "断面積"), "m²"),
    "toe": (Text("Toe", "つま先版の長さ"), "m"),
    "heel": (Text("Heel", "かかと版の長さ"), "m"),
    "stem_root": (Text("Stem, at the root", "縦壁の元端の厚さ"), "m"),
    "stem_top": (Text("Stem, at the top", "縦壁の天端の厚さ"), "m"),
    "base_root": (Text("Base, at the stem", "底版の元端の厚さ"), "m"),
    "front_batter": (Text("Setback of the front face", "前面の転び"), "m"),
    "heel_tip": (Text("Heel, at the tip", "かかと版の先端の厚さ"), "m"),
    "toe_root": (Text("Toe, at the root", "つま先版の元端の厚さ"), "m"),
    "toe_tip": (Text("Toe, at the tip", "つま先版の先端の厚さ"), "m"),
    "haunch_width": (Text("Haunch width", "ハンチの幅"), "m"),
    "haunch_height": (Text("Haunch height", "ハンチの高さ"), "m"),
    "toe_haunch_width": (Text("Front haunch width", "前面ハンチの幅"), "m"),
    "toe_haunch_height": (Text("Front haunch height", "前面ハンチの高さ"), "m"),
    "key_depth": (Text("Depth of the shear key", "突起の高さ"), "m"),
    "back_batter": (Text("Setback of the back face", "背面の転び"), "m"),
    "seat_level": (Text("Level of the bearing seat", "橋座の高さ"), "m"),
    "seat_width": (Text("Width of the bearing seat", "橋座の幅"), "m"),
    "parapet_height": (Text("Parapet height", "胸壁の高さ"), "m"),
    "parapet_thickness": (Text("Parapet thickness", "胸壁の厚さ"), "m"),
    "corbel_width": (Text("Corbel width", "受台の幅"), "m"),
    "corbel_depth": (Text("Corbel depth", "受台の高さ"), "m"),
    "width": (Text("Width across the bridge", "橋台幅"), "m"),
    "skew": (Text("Skew angle", "斜角"), "°"),
    "wing_count": (Text("Wings", "翼壁の数"), ""),
    "wing_length": (Text("Length of the longest wing", "翼壁の長さ（最大）"), "m"),
    "wing_thickness": (Text("Thickness of that wing", "翼壁の厚さ"), "m"),
    "length": (Text("Length", "延長"), "m"),
    "volume": (Text("Volume", "体積"), "m³"),
    "centroid_x": (Text("Centroid, from the toe's tip", "重心位置（つま先から）"), "m"),
    "centroid_y": (Text("Centroid, above the underside", "重心位置（下面から）"), "m"),
    "front_wall": (Text("Front wall", "前壁の厚さ"), "m"),
    "rear_wall": (Text("Rear wall", "後壁の厚さ"), "m"),
    "top_slab": (Text("Top slab", "頂版の厚さ"), "m"),
    "slab_level": (Text("Level of the top slab", "頂版上面の高さ"), "m"),
    "cell_length": (Text("Length of the cells", "中空部の長さ"), "m"),
    "cell_height": (Text("Height of the cells", "中空部の高さ"), "m"),
    "cell_count": (Text("Cells", "中空部の数"), ""),
    "footing_width": (Text("Footing across the bridge", "フーチングの直角方向幅"), "m"),
    "pile_count": (Text("Piles", "杭の本数"), ""),
    "pile_rows": (Text("Rows of piles", "杭の列数"), ""),
    "pile_diameter": (Text("Pile diameter", "杭径"), "m"),
    "pile_length": (Text("Pile length", "杭長"), "m"),
    "pile_spacing": (Text("Least pile spacing", "杭の最小中心間隔"), "m"),
    "pile_embedment": (Text("Embedment of the pile heads", "杭頭の埋込み長"), "m"),
    "pile_rake": (Text("Greatest rake", "杭の斜角（最大）"), "°"),
    **{f"{name}_volume": (words + Text(", volume", "の体積"), "m³") for name, words in MEMBERS.items()},
    **{
        f"{name}_{number}": (words + f" {number}", "m")
        for name, words in (
            ("cell", Text("Width of cell", "中空部の幅")),
            ("side_wall", Text("Side wall", "側壁の厚さ")),
            ("partition", Text("Partition", "隔壁の厚さ")),
        )
        for number in range(1, 21)
    },
}


def kind_name(kind: str) -> Text:
    return KINDS.get(kind, Text(kind, kind))
