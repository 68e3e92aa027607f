"""The bounded values that the file schemas are built from."""

from typing import Annotated, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

Rule = Literal["one-needed", "only-one", "needed-with", "above", "not-below", "not-negative"]


class BrokenRule(ValueError):
    """The message is for a file. The rule and its keys let a form say it in its own words.

    The first key is the one to mend.
    """

    def __init__(self, message: str, rule: Rule, *keys: str) -> None:
        super().__init__(message)
        self.rule, self.keys = rule, keys


class Section(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, strict=True, allow_inf_nan=False, defer_build=True
    )

    def given(self, *keys: str) -> list[str]:
        return [key for key in keys if getattr(self, key) is not None]

    def require_one_of(self, *keys: str) -> str:
        found = self.given(*keys)
        message = f"give exactly one of {', '.join(keys)}"
        if not found:
            raise BrokenRule(message, "one-needed", *keys)
        if len(found) > 1:
            raise BrokenRule(f"{message}; it has {' and '.join(found)}", "only-one", *found)
        return found[0]

    def require_together(self, *keys: str) -> None:
        found = self.given(*keys)
        missing = [key for key in keys if key not in found]
        if found and missing:
            message = f"give {' and '.join(keys)} together"
            raise BrokenRule(message, "needed-with", missing[0], *found)

    def require_rising(self, low: str, high: str) -> None:
        self.require_together(low, high)
        if self.given(low) and getattr(self, low) >= getattr(self, high):
            raise BrokenRule(f"{low} must be less than {high}", "above", high, low)


def _rising_pairs(ranges: tuple[float, ...]) -> tuple[float, ...]:
    if any(low >= high for low, high in zip(ranges[::2], ranges[1::2], strict=True)):
        raise ValueError("each range must run from its lower to its higher figure")
    return ranges


def _in_words(text: str) -> str:
    if not any(character.isalpha() for character in text):
        raise ValueError("say it in words")
    return text.strip()


Words = Annotated[str, Field(max_length=500), AfterValidator(_in_words)]
Name = Annotated[str, Field(min_length=1, max_length=200)]
Names = Annotated[tuple[Name, ...], Field(min_length=1)]
Coordinate = Annotated[float, Field(ge=-1000, le=1000)]
Length = Annotated[float, Field(gt=0, le=1000)]
Distance = Annotated[float, Field(ge=0, le=1000)]
Mass = Annotated[float, Field(ge=0, le=2e6)]
Amount = Annotated[float, Field(ge=0, le=1e9)]
Percent = Annotated[float, Field(ge=0, le=100)]
Share = Annotated[float, Field(ge=0, le=1)]
Angle = Annotated[float, Field(gt=0, le=90)]
Density = Annotated[float, Field(ge=0.05, le=25)]
Position = tuple[Coordinate, Coordinate, Coordinate]
Outline = Annotated[tuple[tuple[Coordinate, Coordinate], ...], Field(min_length=3, max_length=2000)]
Box = Annotated[
    tuple[Coordinate, ...], Field(min_length=6, max_length=6), AfterValidator(_rising_pairs)
]
PercentRange = Annotated[tuple[Percent, Percent], AfterValidator(_rising_pairs)]
Range = Annotated[tuple[Coordinate, Coordinate], AfterValidator(_rising_pairs)]
