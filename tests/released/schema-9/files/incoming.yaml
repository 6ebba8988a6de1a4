format: 1
name: incoming
steps:
  - include: ./electrical.yaml
  - {name: look, check: cosmetic}
