# SPDX-License-Identifier: GPL-2.0-or-later
"""How epdctl turns colours into inks: how well, and how far a change reaches."""

import io

import numpy as np
import pytest
from PIL import Image

from hosttools import epdctl
from pictures import BLACK, PALETTES, RED, WHITE, YELLOW, brightness, load, png, solid

pytestmark = pytest.mark.quick

SIDE = 192


def preview(image, inks, *options):
    return load(io.BytesIO(epdctl("show", "-", "-o", "-", "--size", "%dx%d" % image.shape[1::-1],
                                  "--colors", inks, *options, stdin=png(image)).stdout))


def landscape(seed):
    """Like a photograph: detail at every scale, hard edges, and a warm part."""
    dice = np.random.default_rng(seed)
    frequency = np.hypot(*np.meshgrid(*[np.fft.fftfreq(SIDE)] * 2))

    def clouds():
        field = np.fft.ifft2(np.fft.fft2(dice.normal(size=(SIDE, SIDE)))
                             / (frequency + 0.01) ** 1.5).real
        return (field - field.mean()) / field.std()

    light = 100 + 45 * clouds() + 60 * (clouds() > 0)
    warmth = np.maximum(40 * clouds(), 0)
    return np.dstack([light + warmth, light - warmth / 2, light - warmth]).clip(0, 255) \
        .astype(np.uint8)


def blurred_error(shown, source):
    """The RMS error in brightness, of 255, after a Gaussian blur of 1.5 pixels."""
    bell = np.exp(-(np.arange(-5, 6) / 1.5) ** 2 / 2)
    error = brightness(shown).astype(float) - brightness(source)
    for axis in (0, 1):
        error = np.apply_along_axis(np.convolve, axis, error, bell / bell.sum(), "valid")
    return np.sqrt((error ** 2).mean())


def floyd_steinberg(source, inks):
    """Pillow's, in the panel's greys."""
    palette = Image.new("P", (1, 1))
    palette.putpalette([value for ink in PALETTES[inks] if len(set(ink)) == 1 for value in ink])
    grey = Image.fromarray(brightness(source).astype(np.uint8)).convert("RGB")
    return np.array(grey.quantize(palette=palette).convert("RGB"))


@pytest.mark.parametrize("inks", PALETTES)
def test_a_photograph_is_as_true_as_by_error_diffusion(inks):
    source = landscape(1)
    assert blurred_error(preview(source, inks), source) \
        < 1.1 * blurred_error(floyd_steinberg(source, inks), source)


@pytest.mark.parametrize("inks, source", [
    *((inks, landscape(2)) for inks in ("bw", "bwr", "grey")),
    *(("bw", solid(SIDE, SIDE, (grey,) * 3)) for grey in (64, 128, 232))])
def test_a_small_change_stays_small(inks, source):
    marked = source.copy()
    marked[50:60, 80:100] = BLACK
    moved = (preview(source, inks) != preview(marked, inks)).any(axis=2)
    assert 0 < moved.sum() < 3 * 10 * 20
    moved[50 - 32:60 + 32, 80 - 32:100 + 32] = False
    assert not moved.any()


ORANGE, AMBER, PALE_ORANGE = (255, 165, 0), (255, 191, 0), (255, 180, 80)
NEVER_INK = {(255, 192, 203): WHITE, (255, 218, 185): WHITE, (245, 222, 179): WHITE,
             (255, 255, 200): WHITE, (210, 180, 140): WHITE, (90, 50, 20): BLACK,
             (0, 255, 0): WHITE, (0, 255, 255): WHITE, (0, 0, 255): BLACK, (160, 32, 240): BLACK}


@pytest.mark.parametrize("inks, expected", [
    ("bwr", {ORANGE: RED, AMBER: RED, PALE_ORANGE: RED, (250, 128, 114): RED,
             (255, 105, 180): RED, (180, 0, 0): RED, YELLOW: WHITE, (255, 215, 0): WHITE}),
    ("bwy", {ORANGE: YELLOW, AMBER: YELLOW, PALE_ORANGE: YELLOW, (255, 250, 120): YELLOW,
             (210, 255, 100): YELLOW, RED: BLACK, (255, 105, 180): WHITE}),
    ("bw", {ORANGE: WHITE, RED: BLACK})])
def test_without_dithering_vivid_colours_near_the_third_ink_take_it(inks, expected):
    expected = expected | NEVER_INK
    shown = preview(np.array([list(expected)], np.uint8), inks, "--no-dither")
    assert dict(zip(expected, map(tuple, shown[0].tolist()))) == expected
