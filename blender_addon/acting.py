"""What the operators that need a model have in common."""

from collections.abc import Callable

import bpy

from . import library, live, state
from .kinds import Context, Event
from .session import Session


class ModelOperator(bpy.types.Operator):
    """Subclasses implement `run`, and refuse by a ValueError or an InputError before they change anything."""

    @classmethod
    def poll(cls, context: Context) -> bool:
        if obstacle := "A check is running." if state.progress else state.obstacle():
            cls.poll_message_set(obstacle)
        return not obstacle

    def execute(self, context: Context) -> set[str]:
        return {"FINISHED" if self.attempt(self.run, context) else "CANCELLED"}

    def attempt(self, action: Callable[[Context], None], context: Context) -> bool:
        try:
            action(context)
        except (ValueError, library.InputError) as error:
            self.report({"ERROR"}, str(error))
            return False
        return True


class DialogOperator(ModelOperator):
    """Subclasses also implement `prepare` and `draw`."""

    WIDTH = 320

    def invoke(self, context: Context, event: Event) -> set[str]:
        if not self.attempt(self.prepare, context):
            return {"CANCELLED"}
        return set(context.window_manager.invoke_props_dialog(self, width=self.WIDTH))


def refresh(context: Context) -> Session | None:
    """The results, with all that was changed until now checked again."""
    context.view_layer.update()
    return live.update(context, insist=True)


def current(context: Context) -> Session:
    """Results that may be acted on."""
    session = refresh(context)
    if session is None:
        raise ValueError("Check the model first.")
    if session.stale:
        raise ValueError(f"The results are out of date. {session.stale}")
    return session
