"""Small invented finding aids, in which each unit is known by its unitid."""

HEADER = "<eadheader><eadid>X</eadid></eadheader>"


def unit(number, did="", rest="", tag="c"):
    return f"<{tag}><did><unitid>{number}</unitid>{did}</did>{rest}</{tag}>"


def finding_aid(folder, components, header=HEADER, name="x"):
    file = folder / f"{name}.xml"
    archdesc = unit(f"top {name}", rest=f"<dsc>{components}</dsc>", tag="archdesc")
    file.write_text(f"<ead>{header}{archdesc}</ead>", encoding="utf-8")
    return file


def containers(*given):
    return "".join(f'<container type="{g.split()[0]}">{g.split()[1]}</container>' for g in given)
