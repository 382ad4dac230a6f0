"""Which elements the dialogs write to."""

from __future__ import annotations

from dataclasses import dataclass

from . import adapter, library, selection, state
from .acting import refresh
from .kinds import Context, Entity
from .session import Session


@dataclass(frozen=True)
class Targets:
    """The fastenings that the selection touches or, where it touches none, the selected elements themselves.

    So a column that was caught in a box selection gets no product, while concrete can be given its class.
    """

    session: Session | None
    ids: list[str]
    selected: list[str]

    @classmethod
    def of(cls, context: Context, *, active: bool = False) -> Targets:
        """`active`: the panel's fastening, whatever is selected."""
        session = refresh(context)
        if active and session and session.active in session.verdicts:
            return cls(session, [session.active], [])
        if not (targets := cls.now(context)).selected:
            raise ValueError("Select a plate, an anchor or its concrete first.")
        return targets

    @classmethod
    def now(cls, context: Context) -> Targets:
        """By the results as they are, for use while Blender draws."""
        session, selected = state.session, selection.selected(context)
        return cls(session, session.fastenings_of(selected) if session else [], selected)

    @property
    def example(self) -> library.Verdict | None:
        """The fastening whose values the dialog shows."""
        if not (self.session and self.ids):
            return None
        return self.session.verdicts[self.session.active if self.session.active in self.ids else self.ids[0]]

    @property
    def caption(self) -> str:
        if len(self.ids) == 1 and self.example:
            return f"For {library.display.name(self.example)}"
        count, noun = (len(self.ids), "fastening") if self.ids else (len(self.selected), "selected element")
        return f"For {library.display.counted(count, noun)}"

    def fasteners(self) -> list[Entity]:
        """They are the strongest source of settings, so what is stored there takes effect."""
        if self.session and self.ids:
            return self.session.entities(each for id in self.ids for each in self.session.parts[id].fasteners)
        return self._themselves()

    def carriers(self) -> list[Entity]:
        """Of loads: each plate, or with no plate the fasteners."""
        if self.session and self.ids:
            parts = (self.session.parts[id] for id in self.ids)
            return self.session.entities(each for part in parts for each in part.plate or part.fasteners)
        return self._themselves()

    def _themselves(self) -> list[Entity]:
        file = adapter.file()
        return [file.by_guid(each) for each in self.selected] if file is not None else []
