"""A block on a slope, and discs that fall. The workbench gets the LCP of the time step that is shown."""

import ipywidgets as w

from ..core import entries
from ..models.contact import Block, Discs
from ..pictures.contact import block_picture, disc_pictures
from ..render import Style, describe
from ..render.contact import block_readout
from ..render.document import paragraph
from .kit.controls import slider
from .kit.explorer import Explorer
from .kit.stepper import Stepper

_SLIDE, _FALL = 25, 50


def block(model: Block | None = None) -> w.Widget:
    """Move the angle and µ, and see whether the block sticks. Play to let it go."""
    first = Block() if model is None else entries.instance(model, "The model", Block)
    angle, mu = (
        slider("Angle", first.angle, 0, 60, 1),
        slider("µ", first.friction, 0, 1.2, 0.05, narrow=True),
    )
    angle.readout_format = ".1f"
    stepper = Stepper(noun="time steps", last=_SLIDE, pause=60)
    view, states = Explorer([angle, mu], [stepper], text_beside=True), [first]
    view._prefers_slider = True

    def restart() -> None:
        states[:] = [Block(round(angle.value, 9), round(mu.value, 9), speed=first.speed)]
        draw()

    def draw() -> None:
        states.extend(states[-1].simulate(max(stepper.value + 1 - len(states), 0))[1:])
        view._display([block_picture(states[stepper.value])], *block_readout(states[stepper.value]))

    view._follow(draw, stepper)
    view._watch(restart, angle, mu)
    view._offer(lambda: states[stepper.value])
    return view


def discs(model: Discs | None = None) -> w.Widget:
    """Play the fall of some discs, and change their friction."""
    first = Discs() if model is None else entries.instance(model, "The model", Discs)
    mu, stepper = (
        slider("µ", first.friction, 0, 1, 0.1, narrow=True),
        Stepper(noun="time steps", last=_FALL, pause=60),
    )
    mu.continuous_update = False
    view, states = Explorer([stepper, mu], lines=3), list[Discs]()
    pictures = disc_pictures([first])

    def load(found: list[Discs]) -> None:
        nonlocal pictures
        states[:], pictures = found, disc_pictures(found[:-1])
        draw()

    def draw() -> None:
        state = states[stepper.value]
        view._display(
            pictures(stepper.value),
            *describe(state, Style())[-1:],
            paragraph("{}", state.solve().message),
        )

    def restart() -> None:
        fresh = Discs(first.centres, round(mu.value, 9), width=first.width)
        view._busy.run(lambda: fresh.simulate(_FALL + 1), load)

    load(first.simulate(_FALL + 1))
    view._watch(draw, stepper)
    view._watch(restart, mu)
    view._offer(lambda: states[stepper.value])
    return view
