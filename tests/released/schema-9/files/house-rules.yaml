format: 1
name: house-rules
cosmetics:
  source: house
  conditions: [Look from 30 cm.]
  zones: [A, B]
  tables:
    spots:
      kinds: [spot, unclear-spot]
      rows:
        - {mm: D < 0.15, allowed: disregard}
        - {mm: 0.15 < D <= 0.3, allowed: {A: 2, B: 4}}
        - {mm: 0.3 < D, allowed: 0}
      gaps:
        boundary-spot: {mm: D = 0.15, lenient: 1, strict: 2, settled: strict}
      total: 5
    scratches:
      kinds: [scratch]
      rows:
        - {mm: W <= 0.05, allowed: any}
        - {mm: 0.1 < W, allowed: 0}
      gaps:
        fine-scratch: {mm: 0.05 < W <= 0.1, lenient: 1, strict: 2}
    broken-lines:
      kinds: [broken-line]
      class: major
      rows: [{allowed: 0}]
  rules:
    density: {tables: [spots], apart: 5 mm}
    cluster: {circle: 20 mm, allowed: 2}
    all-kinds: {per: module, allowed: 6}
