# Figures of ETA-05/0215 for the B+BTec VD-EA, tables 4 to 16, in kN, Nm and mm.
size: [8, 10, 12, 16, 20, 24]
embedment: [80, 90, 110, 125, 170, 210]
thickness: [110, 120, 140, 160, 220, 260]
modes:
  - {level: characteristic, of: steel-tension, steel: '5.8', values: [18, 29, 42, 78, 123, 177]}
  - {level: characteristic, of: steel-shear, steel: '5.8', values: [9, 14, 21, 39, 61, 88]}
  - {level: characteristic, of: steel-tension, steel: '8.8', values: [29, 46, 67, 126, 196, 282]}
  - {level: characteristic, of: steel-shear, steel: '8.8', values: [15, 23, 33, 63, 98, 141]}
  - {level: characteristic, of: steel-tension, steel: A4-70, values: [26, 40, 59, 110, 172, 247]}
  - {level: characteristic, of: steel-shear, steel: A4-70, values: [13, 20, 29, 55, 86, 124]}
  - {level: characteristic, of: steel-tension, steel: A4-80, values: [29, 46, 67, 126, 196, 282]}
  - {level: characteristic, of: steel-shear, steel: A4-80, values: [15, 23, 33, 62, 98, 141]}
  - {level: characteristic, of: steel-tension, steel: HCR, values: [26, 40, 59, 110, 172, 247]}
  - {level: characteristic, of: steel-shear, steel: HCR, values: [13, 20, 29, 55, 86, 124]}
  - {level: characteristic, of: pull-out, concrete_class: C20/25, values: [20, 30, 40, 50, 75, 90]}
  - {level: characteristic, of: pull-out, concrete_class: C50/60, values: [20, 30, 40, 50, 75, 90]}
  - {level: characteristic, of: concrete-cone, concrete_class: C20/25, values: [20, 30, 40, 50, 75, 90]}
  - {level: characteristic, of: concrete-cone, concrete_class: C50/60, values: [20, 30, 40, 50, 75, 90]}
terms:
  - {term: M0_Rk_s, of: steel-shear, steel: '5.8', values: [19, 37, 65, 166, 325, 561]}
  - {term: gamma_Ms_N, of: steel-tension, steel: '5.8', values: [1.5, 1.5, 1.5, 1.5, 1.5, 1.5]}
  - {term: gamma_Ms_V, of: steel-shear, steel: '5.8', values: [1.25, 1.25, 1.25, 1.25, 1.25, 1.25]}
  - {term: M0_Rk_s, of: steel-shear, steel: '8.8', values: [30, 60, 105, 266, 519, 898]}
  - {term: gamma_Ms_N, of: steel-tension, steel: '8.8', values: [1.5, 1.5, 1.5, 1.5, 1.5, 1.5]}
  - {term: gamma_Ms_V, of: steel-shear, steel: '8.8', values: [1.25, 1.25, 1.25, 1.25, 1.25, 1.25]}
  - {term: M0_Rk_s, of: steel-shear, steel: A4-70, values: [26, 52, 92, 233, 454, 785]}
  - {term: gamma_Ms_N, of: steel-tension, steel: A4-70, values: [1.87, 1.87, 1.87, 1.87, 1.87, 1.87]}
  - {term: gamma_Ms_V, of: steel-shear, steel: A4-70, values: [1.56, 1.56, 1.56, 1.56, 1.56, 1.56]}
  - {term: M0_Rk_s, of: steel-shear, steel: A4-80, values: [30, 60, 105, 266, 519, 898]}
  - {term: gamma_Ms_N, of: steel-tension, steel: A4-80, values: [1.6, 1.6, 1.6, 1.6, 1.6, 1.6]}
  - {term: gamma_Ms_V, of: steel-shear, steel: A4-80, values: [1.33, 1.33, 1.33, 1.33, 1.33, 1.33]}
  - {term: M0_Rk_s, of: steel-shear, steel: HCR, values: [26, 52, 92, 233, 454, 785]}
  - {term: gamma_Ms_N, of: steel-tension, steel: HCR, values: [1.87, 1.87, 1.87, 1.87, 1.87, 1.87]}
  - {term: gamma_Ms_V, of: steel-shear, steel: HCR, values: [1.56, 1.56, 1.56, 1.56, 1.56, 1.56]}
  - {term: gamma_Mc, of: pull-out, values: [1.8, 1.8, 1.8, 1.8, 1.8, 1.8]}
  - {term: gamma_Mc, of: pry-out, values: [1.5, 1.5, 1.5, 1.5, 1.5, 1.5]}
  - {term: k_8, of: pry-out, values: [2.0, 2.0, 2.0, 2.0, 2.0, 2.0]}
  - {term: l_f, of: concrete-edge, values: [80, 90, 110, 125, 170, 210]}
  - {term: d_nom, of: concrete-edge, values: [10, 12, 14, 18, 25, 28]}
