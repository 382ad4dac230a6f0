"""The one vocabulary of `--set`, project files, design files and `AnchorDesign`."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field


class PartialFactors(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    gamma_c: float | None = Field(None, ge=1, description="Concrete, before the product's installation factor")
    gamma_s_tension: float | None = Field(None, ge=1, description="Steel in tension")
    gamma_s_shear: float | None = Field(None, ge=1, description="Steel in shear")


class Settings(BaseModel):
    """None leaves a value to the model's geometry or to the product."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    product: str | None = Field(None, description="A catalogue id, or a spelling of the product's name")
    size: float | None = Field(None, gt=0, description="Nominal diameter in mm: M16, 16, Ø16 or D16")
    steel: str | None = Field(None, description="A steel grade of the product")
    embedment: float | None = Field(None, gt=0, description="Effective depth h_ef in mm")
    method: Literal["approval", "en1992-4", "etag001", "simplified"] = Field("approval", description="Design method")
    concrete_class: str | None = Field(None, description="Strength class, such as C25/30")
    cracked: bool = Field(True, description="The concrete is cracked")
    dense_reinforcement: bool = Field(True, description="Bars are close enough for shell spalling (psi_re,N)")
    splitting_reinforcement: bool = Field(False, description="Reinforcement resists the splitting forces")
    edge_reinforcement: Literal["none", "bar", "stirrups"] = Field("none", description="Reinforcement along edges")
    sustained: float = Field(1.0, ge=0, le=1, description="Share of the tension that is sustained")
    temperature_range: Literal["I", "II", "III"] = Field("I", description="The product's service temperature range")
    hole: Literal["dry", "wet", "flooded"] = Field("wet", description="State of the drill hole")
    drilling: Literal["hammer", "diamond"] = Field("hammer", description="How the hole is drilled")
    dry_increase: bool = Field(False, description="Use the maker's increase for dry concrete; needs hole: dry")
    setting_temperature: float | None = Field(None, description="Temperature of the concrete when set, in °C")
    partial_factors: PartialFactors = Field(PartialFactors(), description="National partial factors")
    exposure: Literal["dry", "outdoor", "aggressive"] = Field("dry", description="What the steel must withstand")
    filled_holes: bool = Field(False, description="There is no clearance in the plate's holes")
    grouted: bool | None = Field(None, description="The gap under the plate is filled; default: where modelled")
    clamped: bool = Field(False, description="The plate restrains the anchors' rotation (alpha_M = 2)")
    monolithic: bool = Field(False, description="Touching concrete is one member")
    head_diameter: float | None = Field(None, gt=0, description="Diameter of a cast-in anchor's head in mm")
    head_thickness: float | None = Field(None, gt=0, description="Thickness of a cast-in anchor's head in mm")
