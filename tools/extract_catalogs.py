"""Writes the built-in CSV tables from the makers' catalogues as machine-read text.

    python tools/extract_catalogs.py FOLDER

FOLDER holds hirschmann.txt, thk.txt, automotion.txt and ldk.txt, which are not distributed.
Each correction made here is listed under errata in the maker's catalog.toml.
"""

import csv
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

CATALOGS = Path(__file__).resolve().parent.parent / "catalogs"
UNITS = {
    "": "part size thread hand clearance maintenance_free housing_material grease_nipple key text",
    "N": "dynamic_rating static_rating static_rating_x static_rating_r",
    "deg": "tilt tilt_clevis tilt_shaft",
    "g": "mass",
    "µm": "clearance_min clearance_max lower upper",
}
UNIT_OF = {name: unit for unit, names in UNITS.items() for name in names.split()}
Row = dict[str, str]


def write(path: str, rows: Sequence[Row]) -> None:
    units = {name: UNIT_OF.get(name, "mm") for name in rows[0]}
    with (CATALOGS / path).open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(f"{name} ({unit})" if unit else name for name, unit in units.items())
        writer.writerows([row[name] for name in units] for row in rows)
    print(f"{path}: {len(rows)} rows")


def tidy(cell: str) -> str:
    cell = cell.replace(" ", "").replace(",", ".").replace("×", "x").rstrip(".")
    return "" if cell in ("—", "-") else cell


def named(names: str, cells: Iterable[str]) -> Row:
    row = dict(zip(names.split(), map(tidy, cells), strict=True))
    return {name: cell for name, cell in row.items() if name != "_"}


def lines_after(text: str, marker: str) -> list[str]:
    return text[text.index(marker) :].splitlines()


def pipe_rows(text: str, marker: str) -> Iterator[list[str]]:
    """The rows that start with a size in the first table after `marker`, with stacks undone."""
    started = False
    for line in lines_after(text, marker):
        if started and not line.startswith("|"):
            return
        started = line.startswith("|")
        cells = [cell.strip() for cell in line.strip("|").split("|")]
        if started and cells[0][:1].isdigit() and cells[1][:1] in tuple("-0123456789"):
            stacks = [cell.split("<br>") for cell in cells if cell]
            stacks[0] = [size for size in stacks[0] if "*" not in size]
            yield from map(list, zip(*stacks, strict=True))


def hirschmann(text: str) -> None:
    head = "size bore ring_width housing_width ring_face_diameter head_diameter"
    tail = "dynamic_rating static_rating static_rating_x tilt mass"
    male = f"{head} centre_height length thread_length ball_diameter thread {tail}"
    female = (
        f"{head} shank_diameter collar_diameter centre_height length collar_length thread_length"
        f" ball_diameter thread across_flats {tail}"
    )
    ring = "size bore head_diameter ring_width housing_width ring_face_diameter ball_diameter"
    bearing = f"{ring} dynamic_rating static_rating tilt mass"
    corrected_face = {"SFCP 50": "55.8", "SSCP 14": "16.8"}
    for designation, marker, names in (
        ("SFC {}", "Series **SFC..**", female),
        ("SMC {}", "Series **SMC..**", male),
        ("SFCP {}", "Series **SFCP..**", female),
        ("SMCP {}", "Series **SMCP..**", male),
        ("SFC {} CETOP", "Series **SFC..CETOP**", female),
        ("SFCP {} CETOP", "Series **SFCP ..CETOP**", female),
        ("SSC {}", "Series **SSC ..**", bearing),
        ("SSCP {}", "Series **SSCP ..**", bearing),
        ("SC {}", "Series **SCP ..**", f"{ring} dynamic_rating static_rating _ _ tilt mass"),
        ("SCP {}", "Series **SCP ..**", f"{ring} _ _ dynamic_rating static_rating tilt mass"),
    ):
        rows = [
            {"part": designation.format(c[0]), **named(names, c)} for c in pipe_rows(text, marker)
        ]
        for row in rows:
            row["ring_face_diameter"] = corrected_face.get(row["part"], row["ring_face_diameter"])
            size = int(row["size"])
            standard, _, stainless = row["static_rating"].partition("/")
            row["static_rating"] = standard
            if designation[1] != "C":
                row["static_rating_r"] = stainless or standard
                if size < (3 if "thread" in row else 5):
                    row["static_rating_r"] = ""
            if "thread" in row:
                row["housing_material"] = (
                    f"steel {'1.0718' if size <= 14 else '1.0501'}, galvanised"
                )
        name = "-".join(designation.replace("{}", "").lower().split())
        write(f"hirschmann/{name}.csv", rows)

    seals = "size _ bore seal_a1 seal_a2 overall_width seal_b2 tilt"
    write("hirschmann/seals.csv", [named(seals, c) for c in pipe_rows(text, "Series **2 RS ..**")])
    studs = "size stud_b stud_l1 stud_l2 stud_l3 stud_a stud_thread stud_across_flats mass"
    rows = [named(studs, cells) for cells in pipe_rows(text, "Series **.. W**")]
    write("hirschmann/studs.csv", [{**r, "stud_thread": r["stud_thread"][1:]} for r in rows])

    sizes = [int(cells[0]) for cells in pipe_rows(text, "Series **SFC..**")]
    rows = []
    for free, marker in (("no", "in lubricated design"), ("yes", "in maintenance-free design")):
        for band, *limits in pipe_rows(text, f"Bearing slackness {marker}"):
            first, last = map(int, band.split("-"))
            rows += [
                named(
                    "maintenance_free size clearance clearance_min clearance_max",
                    (free, str(size), group, low, high),
                )
                for size in sizes
                for group, low, high in zip(
                    ("reduced", "normal", "increased"), limits[::2], limits[1::2], strict=True
                )
                if first <= size <= last and low != "-"
            ]
    write("hirschmann/clearance.csv", rows)


def tab_cells(line: str) -> list[str]:
    line = re.sub(r"<[^>]*>|\([^()]*\)", "", line)  # the inch fractions are garbled
    return [cell.strip() for cell in line.split("\t") if cell.strip()]


def thk(text: str) -> None:
    outer = "length head_diameter ring_width thread"
    female = f"{outer} across_flats shank_diameter collar_diameter housing_width"
    male = f"{outer} housing_width centre_height"
    ball = "bore ball_diameter ring_face_diameter chamfer"
    rated = "tilt_clevis tilt tilt_shaft static_rating mass"
    for model, first_half, second_half in (
        ("PHS", female, f"centre_height collar_length thread_length {ball} {rated}"),
        ("NHS-T", female, f"centre_height collar_length thread_length {ball} {rated}"),
        ("POS", male, f"thread_length {ball} {rated}"),
        ("NOS-T", male, f"thread_length _ {ball} {rated}"),
    ):
        lines = lines_after(text, f"# Model {model} (")
        firsts = [tab_cells(line) for line in lines if line.startswith(f"{model[:3]} ")][:12]
        seconds = [c for c in map(tab_cells, lines) if len(c) > 9 and c[0].isdigit()][:12]
        rows, nipple = [], "greasing hole"
        for (part, *first), second in zip(firsts, seconds, strict=True):
            nipple = next((cell for cell in second if cell[0].isalpha()), nipple)
            figures = [cell for cell in second if cell[0].isdigit()]
            row = {"part": part, **named(first_half, first), **named(second_half, figures)}
            rows.append(row if "-" in model else {**row, "grease_nipple": nipple})
        write(f"thk/{model.lower()}.csv", rows)

    names = (
        "bore head_diameter housing_width ring_width ring_face_diameter oil_hole chamfer"
        f" ball_diameter {rated}"
    )
    found = [
        cells for cells in map(tab_cells, text.splitlines()) if cells[:1] and cells[0][:3] == "PB "
    ]
    found[0] += ["13", "30", "7840", "8.5"]  # cut short here, and taken from another edition
    write("thk/pb.csv", [{"part": part, **named(names, cells)} for part, *cells in found])


def automotion(text: str) -> None:
    nut = "hand thread across_flats thickness mass"
    for file, series, names in (
        ("caps", "R3630", "_ _ bore seal_d2 seal_d3 seal_w1 seal_w2 overall_width tilt mass"),
        ("washers", "R3631", "bore seal_d1 seal_d2 seal_d3 seal_w1 thickness mass"),
        ("steel-nuts", "R3670", nut),
        ("stainless-nuts", "R3671", nut),
    ):
        found = [tab_cells(line) for line in text.splitlines() if line.startswith(f"{series}.")]
        rows = [{"part": part, **named(names, cells)} for part, *cells in found]
        for row in rows:
            if row["part"] == "R3671.L022":
                row["thread"] = ""
        write(
            f"automotion/{file}.csv",
            [{k: v.lower() if k == "hand" else v for k, v in r.items()} for r in rows],
        )


def banded_rows(text: str, *markers: str) -> Iterator[list[str]]:
    """The rows of the first table after the markers whose rows start with "over" and "up to"."""
    for marker in markers:
        text = text[text.index(marker) :]
    started = False
    for line in text.splitlines():
        cells = line.replace(",", ".").split("\t")
        if len(cells) > 3 and re.fullmatch(r"[-\d.]*", cells[0]) and cells[1].isdigit():
            started = True
            yield cells
        elif started:
            return


def limits(ldk: str, automotion: str) -> None:
    """Fits, tolerances and clearances, as one table of limits by size band."""
    rows: list[Row] = []

    def add(bands: Iterable[list[str]], keys: dict[str, int], in_mm: bool = False) -> None:
        for key, column in keys.items():
            for cells in (bands := list(bands)):
                if "-" not in cells[column : column + 2]:
                    # One upper deviation is blank, in a column of zeros.
                    pair = [float(c or 0) * (1000 if in_mm else 1) for c in cells[column:][:2]]
                    figures = [tidy(cells[0]) or "0", cells[1], *(f"{v:g}" for v in sorted(pair))]
                    rows.append({"key": key, **named("over up_to lower upper", figures)})

    add(banded_rows(ldk, "## Shaft diameter tolerances"), {"g6": 2, "h6": 4, "k6": 6, "m6": 8})
    add(banded_rows(ldk, "## Fits for rod ends", "## Shaft"), {"h7": 4, "n6": 6, "p6": 8})
    add(banded_rows(ldk, "## Housing bore tolerances"), {"H7": 2, "K7": 4, "M7": 6, "N7": 8})
    # The fit table starts above 10 mm. Automotion's bore limits are those of H7, from 3 mm up.
    add(
        [row for row in banded_rows(automotion, "rod ends (R3550") if int(row[1]) <= 10],
        {"H7": 2},
        True,
    )
    rows[-2]["over"] = "3"
    inner = {"ldk-bore": 2, "ldk-geew-bore": 4, "ldk-width": 10, "ldk-geew-width": 12}
    add(banded_rows(ldk, "### 7.1"), inner)
    add(banded_rows(ldk, "### 7.1", "Outer ring"), {"ldk-outer": 2, "ldk-outer-width": 6})
    for key, marker in (("gebk", "Tolerances for GEBK"), ("pw", "## Tolerances for GE...PW")):
        add(banded_rows(ldk, marker), {f"ldk-{key}-bore": 2, f"ldk-{key}-width": 4})
        outer = {f"ldk-{key}-outer": 2, f"ldk-{key}-outer-width": 4}
        add(banded_rows(ldk, marker, "Outer ring"), outer)
    add(banded_rows(ldk, "## 7.2"), {"ldk-phs-bore": 2, "ldk-phs-width": 4})
    heights = {"ldk-height": 2, "ldk-height-h1": 4}
    add(banded_rows(ldk, "## 7.2", "Center height deviation"), heights, in_mm=True)
    for key, series, groups in (
        ("ge-es", "GE...E,", "c2 normal c3"),
        ("geg-es", "GEG...E,", "c2 normal c3"),
        ("gebk", "GEBK...S\n", "c2 normal c3"),
        ("ge-c", "GE...C,", "normal"),
        ("ge-et", "GE...ET-2RS", "normal"),
        ("geg-et", "GEG...ET-2RS", "normal"),
        ("si-es", "SI...E,", "c2 normal c3"),
        ("si-c", "SI...C,", "c2 normal c3"),
        ("phs", "PHS...,", "c2 normal c3"),
    ):
        keys = {f"ldk-{key}-{group}": 2 + 2 * i for i, group in enumerate(groups.split())}
        add(banded_rows(ldk, "### 8.1", f"Series of {series}"), keys)
    for key, marker in (("k", "rod ends (R3550"), ("e", "rod ends (R3553")):
        keys = {
            f"automotion-{key}-{name}": i for name, i in (("bore", 2), ("width", 6), ("height", 8))
        }
        add(banded_rows(automotion, marker), keys, in_mm=True)
    write("lookups/limits.csv", rows)


def main(folder: Path) -> None:
    text = {path.stem: path.read_text(encoding="utf-8") for path in folder.glob("*.txt")}
    hirschmann(text["hirschmann"])
    thk(text["thk"])
    automotion(text["automotion"])
    limits(text["ldk"], text["automotion"])


if __name__ == "__main__":
    main(Path(sys.argv[1]))
