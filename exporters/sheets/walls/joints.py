"""What a joint between two blocks is called."""

from yoheki.analysis.detailing.model import Block
from yoheki.exporters.sheets.style import Style


def joint_name(block: Block, style: Style) -> str:
    precast = any(each.basis.conditions.precast for each in block.calculations)
    return style.say("Joint between units", "製品目地") if precast else style.say("Joint", "伸縮目地")
