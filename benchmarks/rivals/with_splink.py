"""Match lists of people with Splink: a plain model, trained without labels, and not tuned.

Usage: with_splink.py OUT.csv TABLE.csv...
"""

from __future__ import annotations

import sys
import unicodedata
from pathlib import Path

import pandas as pd
import splink.comparison_library as cl
from splink import DuckDBAPI, Linker, SettingsCreator, block_on

SURE, LIKELY = 0.95, 0.5


def read(path: Path) -> pd.DataFrame:
    table = pd.read_csv(path, dtype=str)
    plain = (
        unicodedata.normalize("NFKD", name).encode("ascii", "ignore") for name in table["name"]
    )
    turned = (" ".join(name.decode().lower().split(",")[1::-1]) for name in plain)
    words = [name.replace(".", " ").split() or [None] for name in turned]
    return table.assign(
        unique_id=f"https://{path.stem}.example/actor/people/" + table["id"],
        forename=[name[0] for name in words],
        surname=[name[-1] for name in words],
    )


def main(out: str, *tables: str) -> None:
    people = pd.concat(map(read, map(Path, tables)), ignore_index=True)
    settings = SettingsCreator(
        link_type="dedupe_only",
        blocking_rules_to_generate_predictions=[block_on("surname"), block_on("born", "died")],
        comparisons=[
            cl.NameComparison("forename"),
            cl.NameComparison("surname"),
            cl.ExactMatch("born"),
            cl.ExactMatch("died"),
            cl.ExactMatch("nationality").configure(term_frequency_adjustments=True),
        ],
    )
    linker = Linker(DuckDBAPI().register(people), settings)
    training = linker.training
    training.estimate_probability_two_random_records_match([block_on("forename", "surname")], 0.8)
    training.estimate_u_using_random_sampling(max_pairs=1e6, seed=1)
    training.estimate_parameters_using_expectation_maximisation(block_on("forename", "surname"))
    training.estimate_parameters_using_expectation_maximisation(block_on("born", "died"))
    pairs = linker.inference.predict(threshold_match_probability=LIKELY).as_pandas_dataframe()
    sheet = {
        "decision": ["same" if chance >= SURE else "" for chance in pairs["match_probability"]],
        "left": pairs["unique_id_l"],
        "right": pairs["unique_id_r"],
    }
    pd.DataFrame(sheet).to_csv(out, index=False)


if __name__ == "__main__":
    main(*sys.argv[1:])
