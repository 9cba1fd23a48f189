"""The kinds of abutment that can be calculated. Others are only measured."""

from yoheki.geometry.abutments.box import BOX

DESIGNED_ABUTMENTS = (BOX, "inverted-T-abutment")
