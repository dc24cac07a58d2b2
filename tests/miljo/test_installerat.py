"""Kursen utanför källkoden: installerad från ett hjul, och uppgraderad från ett gitförråd."""

import csv
import re
import shutil
import subprocess

import pytest

from kursverktyg.kursfiler import MAPPAR

KAPITEL = "notebooks/02_sir_modellen.ipynb"
BLAD = "exercises/02_sir_modellen.ipynb"


@pytest.fixture(scope="module")
def installerad(dator):
    dator.installera("-c", dator.källkod / "constraints.txt", f"{dator.hjul()}[bygg]")
    return dator


def filer(rot, mönster):
    return {fil.relative_to(rot): fil.read_bytes() for fil in rot.glob(mönster) if fil.is_file()}


def kör_notebook(dator, fil):
    kod = (
        "import sys, nbclient, nbformat; "
        "nbformat.write(nbclient.execute(nbformat.read(sys.argv[1], 4)), sys.argv[1])"
    )
    dator.kör("python", "-c", kod, fil)
    return (dator.hem / fil).read_text(encoding="utf-8")


@pytest.mark.parametrize("namn", ["kursmodul", "kursverktyg"])
def test_hela_paketet_följer_med_i_hjulet(installerad, namn):
    paketet = next(installerad.hem.glob(f"miljö/**/site-packages/{namn}"))
    assert filer(installerad.källkod / namn, "**/*").keys() <= filer(paketet, "**/*").keys()


def test_start_ger_en_kurs_som_går_att_köra_med_sina_data(installerad):
    installerad.kör("kursmodul", "start", "min kurs", "--bara-kopiera")
    for mapp in MAPPAR:
        kopior = filer(installerad.hem / "min kurs", f"{mapp}/*")
        assert kopior and kopior == filer(installerad.källkod, f"{mapp}/*.ipynb")
    assert "km.data.internatskola" in kör_notebook(installerad, f"min kurs/{KAPITEL}")


def test_kolla_hittar_sitt_facit_i_hjulet(installerad):
    kod = "import kursmodul as km; km.kolla('3.1', 1 - 1 / km.givet('3.1').R0)"
    assert "✓ Rätt!" in installerad.kör("python", "-c", kod)


def test_en_lärare_gör_och_rättar_ett_blad_så_som_handledningen_säger(installerad):
    sidan = (installerad.källkod / "docs" / "uppgifter.md").read_text(encoding="utf-8")
    mall, bygg, rätta = (
        ["kursmodul", *rad.split()] for rad in re.findall(r"(?m)^python kurs\.py (.*)", sidan)
    )
    installerad.kör(*mall)
    with (installerad.hem / "laxa.md").open("a", encoding="utf-8") as manus:
        manus.write("\n" + re.search(r"(?s)````markdown\n(.*?)````", sidan)[1])
    installerad.kör(*bygg)
    assert "Lösning." in (installerad.hem / "laxa_losningar.ipynb").read_text(encoding="utf-8")

    blad = (installerad.hem / "laxa.ipynb").read_text(encoding="utf-8")
    blad = blad.replace("Förnamn Efternamn", "Åsa Öberg").replace("tid = ...", "tid = 0.6931 / p.r")
    (installerad.hem / "inlamningar").mkdir()
    (installerad.hem / "inlamningar" / "a.ipynb").write_text(blad, encoding="utf-8")
    kör_notebook(installerad, "inlamningar/a.ipynb")
    installerad.kör(*rätta, "--ut", "ark.csv")
    with (installerad.hem / "ark.csv").open(encoding="utf-8-sig") as fil:
        (rad,) = csv.DictReader(fil, delimiter=";")
    assert (rad["elev"], rad["1.3"]) == ("Åsa Öberg", "1") and rad["1.1"] != "1"


def test_en_uppgradering_förnyar_det_orörda_och_lämnar_elevens_svar(installerad):
    if not shutil.which("git"):
        pytest.skip("Git saknas, så installationen från ett förråd prövas inte.")
    förråd, mapp = installerad.hem / "nästa utgåva", installerad.hem / "mitt_arbete"
    installerad.kör("kursmodul", "start", "--bara-kopiera")
    (mapp / BLAD).write_text("mina svar")

    shutil.copytree(installerad.källkod, förråd, ignore=shutil.ignore_patterns("build"))
    for namn in (KAPITEL, BLAD):
        (förråd / namn).write_text("ny utgåva", encoding="utf-8")
    projekt = (förråd / "pyproject.toml").read_text(encoding="utf-8")
    projekt = re.sub(r"(?m)^Repository = .*", "", projekt).replace(
        'version = "', 'version = "1!', 1
    )
    projekt = projekt.replace(".urls]", '.urls]\nRepository = "https://example.org/a/b"')
    (förråd / "pyproject.toml").write_text(projekt, encoding="utf-8")
    git = ["git", "-c", "user.name=Prov", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for steg in (["init", "-q"], ["add", "."], ["commit", "-qm", "Ny"]):
        subprocess.run([*git, *steg], cwd=förråd, check=True)
    installerad.pip("--upgrade", f"git+{förråd.as_uri()}")

    assert BLAD in installerad.kör("kursmodul", "start", "--bara-kopiera")
    assert (mapp / KAPITEL).read_text(encoding="utf-8") == "ny utgåva"
    assert (mapp / BLAD).read_text() == "mina svar"
    assert "example.org%2Fa%2Fb" in installerad.kör("kursmodul", "länk", "2")
