"""Write shapes/, docs/mappings/, part of docs/reference/, and the schema's rule keys.

python scripts/regenerate.py           writes them
python scripts/regenerate.py --check   only names those that are out of date
"""

import argparse
import sys
from pathlib import Path

from crmgraph import Mapping
from crmgraph.files import atomic_output
from crmgraph.validation.crm.shapes import shapes_text
from docgen.editor_schema import with_rule_keys
from docgen.finding_codes import findings_page
from docgen.mapping_page import mapping_page
from docgen.reference import api_page, commands_page, patterns_page

ROOT = Path(__file__).resolve().parents[1]
SCHEMA = "crmgraph/drafting/mapping.schema.json"
GENERATED = ("shapes/*.ttl", "docs/mappings/*.md")


def generated() -> dict[str, str]:
    files = {
        SCHEMA: with_rule_keys((ROOT / SCHEMA).read_text("utf-8")),
        "shapes/crm.ttl": shapes_text(),
        "docs/reference/api.md": api_page(),
        "docs/reference/commands.md": commands_page(),
        "docs/reference/findings.md": findings_page(),
        "docs/reference/patterns.md": patterns_page(),
    }
    for name in Mapping.names():
        mapping = Mapping.load(name)
        files[f"shapes/{name}.ttl"] = mapping.shapes_text()
        files[f"docs/mappings/{name}.md"] = mapping_page(mapping)
    return files


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--check", action="store_true", help="write nothing; exit 1 if any differs")
    check, faults = parser.parse_args().check, 0
    files = generated()
    for name, text in files.items():
        path = ROOT / name
        if path.is_file() and path.read_text("utf-8") == text:
            continue
        print(f"{name} is out of date" if check else f"wrote {name}")
        faults += check
        if not check:
            path.parent.mkdir(exist_ok=True)
            with atomic_output(path) as out:
                out.write(text.encode())
    for path in sorted(path for pattern in GENERATED for path in ROOT.glob(pattern)):
        if (name := path.relative_to(ROOT).as_posix()) not in files:
            print(f"{name} is no longer generated: delete it")
            faults += 1
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
