# SPDX-License-Identifier: GPL-2.0-or-later
"""make install and make uninstall, from a clone, with real apt and real DKMS."""

import pytest

from epdlab import kernels
from installer import kernel
from sandbox import CONFIG, ORIGINAL, assert_draws, copy_checkout, sandbox

pytestmark = pytest.mark.xdist_group("install")
MAKE = "make -s -C '/tmp/my clone'"


@pytest.fixture(scope="module")
def cloned(tmp_path_factory):
    with sandbox(tmp_path_factory.mktemp("root")) as box:
        copy_checkout(box / "/tmp/origin")
        box.sh("""cd /tmp/origin; git init -q; git add .
            git -c user.name=test -c user.email=test@example.org commit -qm test
            git clone -q file:///tmp/origin '/tmp/my clone'""")
        yield box


@pytest.fixture
def pi(cloned):
    cloned.write(CONFIG, ORIGINAL)
    cloned.boots(kernels.get("stock").release)
    return cloned


def refusal(pi, command=f"{MAKE} install PANEL=e042a87"):
    before = pi.files()
    message = pi.sh(command, succeeds=False)
    assert pi.files() == before
    assert "Traceback" not in message
    return message


def test_unknown_panel_lists_near_matches(pi):
    message = refusal(pi, f"{MAKE} install PANEL=waveshare-2.13")
    assert "waveshare-2in13-v4" in message and "4in2" not in message


def test_needs_root(pi):
    assert "sudo make install PANEL=e042a87" in refusal(
        pi, f"setpriv --reuid 1000 {MAKE} install PANEL=e042a87")


def test_leftover_spi0_0cs_and_its_cure(pi):
    pi.write(CONFIG, "dtparam=spi=on\ndtoverlay=spi0-0cs\n")
    pi.sh(refusal(pi).split("sudo ")[1].splitlines()[0])
    assert (pi / CONFIG).read_text() == "dtparam=spi=on\n#dtoverlay=spi0-0cs\n"


@pytest.mark.parametrize("release, cause, cure", [
    ("6.12.2+rpt-rpi-v8", "linux-headers-6.12.2+rpt-rpi-v8", "apt full-upgrade"),
    ("6.6.51+rpt-rpi-v8", "too old", "apt full-upgrade"),
    ("6.12.3+deb12-arm64", "without drm_mipi_dbi", "CONFIG_DRM_PANEL_MIPI_DBI=m"),
])
def test_unfit_kernel(pi, release, cause, cure):
    pi.write("/boot/config-6.12.3+deb12-arm64", "CONFIG_DRM=m\n")
    pi.boots(release)
    message = refusal(pi)
    assert cause in message and cure in message


def test_64_bit_kernel_on_32_bit_system(pi):
    pi.boots("6.12.2+rpt-rpi-v8")
    pi.write("/tmp/armhf/dpkg", "#!/bin/sh\necho armhf\n", 0o755)
    assert "arm_64bit=0" in refusal(pi, f"PATH=/tmp/armhf:$PATH {MAKE} install PANEL=e042a87")


@pytest.mark.quick
@pytest.mark.parametrize("release, flavour", [
    ("6.12.47+rpt-rpi-v8", "rpi-v8"), ("6.1.0-rpi7-rpi-2712", "rpi-2712"),
    ("6.14.0-1005-raspi", "raspi"), ("6.12.48+deb13-arm64", "arm64")])
def test_name_of_the_package_that_follows_the_kernel(release, flavour):
    assert kernel.flavour(release) == flavour


def test_install_draw_and_uninstall(pi, run, tmp_path):
    release, before = kernels.get("stock").release, pi.files()

    # A source that does not compile: the compiler's words, and config.txt as it was.
    source = "/tmp/my clone/drivers/gpu/drm/ssd16xx-epd/Makefile"
    pi.sh(f"echo '$(error broken on purpose)' >> '{source}'")
    message = pi.sh(f"{MAKE} install PANEL=e042a87", succeeds=False)
    assert f"Installing linux-headers-{release}" in message and "broken on purpose" in message
    assert (pi / CONFIG).read_bytes() == ORIGINAL
    pi.sh(f"sed -i '$d' '{source}'")

    pi.sh(f"{MAKE} install PANEL=e042a87 PARAMS=rotate=90")
    config = (pi / CONFIG).read_bytes()
    assert config.startswith(ORIGINAL)
    assert config.endswith(b"\r\n[all]\r\ndtoverlay=epd-e042a87,rotate=90\r\n")
    assert (pi / f"{CONFIG}.epd-backup").read_bytes() == ORIGINAL
    assert f"{release}, aarch64: installed" in pi.sh("dkms status")
    assert "ssd16xx_epd" in pi.sh(f"modprobe -S {release} -R spi:e042a87")
    assert "doctor" in pi.sh("epdctl --help")
    assert (pi / "/etc/udev/rules.d/60-ssd16xx-epd.rules").exists()
    assert pi.sh("git -C '/tmp/my clone' status --porcelain --ignored") == ""
    assert_draws(pi, run, tmp_path, "e042a87", (300, 400), "rotate=90", rotate=90)

    installed = pi.files()
    assert "Building the module" not in pi.sh(f"{MAKE} install PANEL=e042a87")
    assert pi.files() == installed

    pi.sh(f"{MAKE} uninstall")
    assert (pi / CONFIG).read_bytes() == ORIGINAL
    assert pi.sh("dkms status") == ""
    after = pi.files()
    assert set(before) <= set(after)
    assert not [path for path in set(after) - set(before) if "epd" in path]
    assert pi.sh("find /usr/src /var/lib/dkms -name 'ssd16xx*'") == ""
    assert "nothing" in pi.sh(f"{MAKE} uninstall")
