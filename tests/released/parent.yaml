# What every_key.yaml extends.
name: parent
record: {class: E22}
optional:
  - {path: P3, from: dropped}
  - {path: P102 > E35, from: title, for: E22}
