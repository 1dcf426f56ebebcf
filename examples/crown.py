"""Draw the weighted crown of Ortali and Tollis: python examples/crown.py crown.svg

In two dimensions one of its three missing edges must be a fip. The lightest is (v2, v5).
"""

import argparse

import matplotlib

import weakdom_index as wd

WEIGHTS = {"v1": 6, "v2": 1, "v3": 2, "v4": 9, "v5": 1, "v6": 1}
EDGES = [("v1", "v4"), ("v1", "v5"), ("v2", "v4"), ("v2", "v6"), ("v3", "v5"), ("v3", "v6")]


def main() -> None:
    parser = argparse.ArgumentParser(description="Draw the weighted crown.")
    parser.add_argument("picture", help="the SVG or PNG file to write")
    picture = parser.parse_args().picture
    drawing = wd.draw(EDGES, dimensions=2, effort="exact", weights=WEIGHTS)
    ax = drawing.plot(labels={node: f"{node} (weight {weight})" for node, weight in WEIGHTS.items()})
    ax.figure.set_size_inches(4.6, 5)
    # A fixed salt and no date, so that the same drawing gives the same file.
    with matplotlib.rc_context({"svg.hashsalt": "crown"}):
        ax.figure.savefig(picture, metadata={"Date": None})
    print(f"fips: {list(drawing.iter_fips())}, of weight {drawing.fips}; optimal: {drawing.optimal}")


if __name__ == "__main__":
    main()
